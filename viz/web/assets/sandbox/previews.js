// While something is dragged, the figures show what a drop would give. One request is out at a time.
class Previews {
  constructor(/** @type {Sandbox} */ sandbox) {
    this.sandbox = sandbox;
    /** @type {Edit | null} */
    this.wanted = null;
    this.asked = null;
    this.busy = false;
  }

  // Without a change, the figures go back to those of the design as it stands.
  // The picture follows too, unless the drag aims at something in it.
  async want(/** @type {Edit | null} */ change = null, { redraw = true } = {}) {
    const { sandbox } = this;
    this.wanted = change;
    this.redraw = redraw;
    if (!change) {
      this.asked = null;
      sandbox.showFigures(sandbox.design.view);
    }
    if (this.busy || sandbox.design.busy) return;
    this.busy = true;
    while (this.wanted && JSON.stringify(this.wanted) !== this.asked) {
      this.asked = JSON.stringify(this.wanted);
      const view = await sandbox.design.preview(sandbox.underTheRules(this.wanted));
      if (!this.wanted || view.error !== undefined) continue;
      sandbox.showFigures(view);
      if (this.redraw) sandbox.stepper.preview(view.stepper);
    }
    this.busy = false;
  }

  cancel() {
    this.wanted = this.asked = null;
  }
}
