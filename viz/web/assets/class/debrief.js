// The theory that a room's play is set beside, for the parts that have been played.
class Debrief {
  constructor(link) {
    this.link = link;
  }

  // Returns the cause of a failure, if there is one.
  async load(view) {
    const { parts, error } = await this.link.send("debrief", undefined, { patience: LONG_PATIENCE_MS });
    if (error) return error;
    this.parts = parts;
    this.stepper ??= new Stepper(byId("debrief-stepper"), { fetchWorld: (seed) => fetchWorld(this.shown.scenario, seed) });
    this.tabs = view.parts.filter(({ shares }) => shares.length)
      .map(({ title }, index) => element("button", { onclick: () => this.show(index) }, `Part ${index + 1}: ${title}`));
    byId("debrief-tabs").replaceChildren(...this.tabs);
    this.show(0);
    return "";
  }

  // After a part's last round, a clicker goes on to the next part.
  moveOn() {
    const next = this.parts.indexOf(this.shown) + 1;
    if (this.stepper.atEnd && next < this.tabs.length) this.show(next);
    byId("debrief").scrollIntoView();
  }

  show(index) {
    this.shown = this.parts[index];
    this.tabs.forEach((tab, other) => tab.setAttribute("aria-pressed", other === index));
    this.stepper.load(this.shown.stepper);
  }
}
