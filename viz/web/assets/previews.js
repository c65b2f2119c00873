// While something is dragged, the figures show what a drop would give. One request is out at a time.
class Previews {
  constructor(sandbox) {
    Object.assign(this, { sandbox, wanted: null, asked: null, busy: false });
  }

  // Without a change, the figures go back to those of the design as it stands.
  async want(change = null) {
    this.wanted = change;
    if (!change) {
      this.asked = null;
      this.sandbox.showFigures(this.sandbox.view);
    }
    if (this.busy || this.sandbox.busy) return;
    this.busy = true;
    while (this.wanted && JSON.stringify(this.wanted) !== this.asked) {
      const { sandbox, wanted: edit } = this;
      this.asked = JSON.stringify(edit);
      const view = await ask("design", sandbox.designRequest({ scenario: sandbox.view.scenario, edit }));
      if (!this.wanted || view.error) continue;
      sandbox.showFigures(view);
      // Other drags aim at someone in the picture, so it must hold still.
      if (["move", "space"].includes(edit.action)) sandbox.stepper.repaint(view.stepper);
    }
    this.busy = false;
  }

  cancel() {
    this.wanted = this.asked = null;
  }
}
