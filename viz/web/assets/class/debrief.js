// The theory that a room's play is set beside. It changes only with a new slump.
class Debrief {
  constructor(link) {
    Object.assign(this, { link, parts: null, slumps: null });
  }

  // Returns the cause of a failure, if there is one.
  async load(view) {
    const slumps = view.parts.flatMap(({ shares }) => shares).filter(({ slump }) => slump).length;
    if (this.parts && slumps === this.slumps) return "";
    const { parts, error } = await this.link.send("debrief");
    if (error) return error;
    Object.assign(this, { parts, slumps });
    this.stepper ??= new Stepper(byId("debrief-stepper"), { fetchWorld: (seed) => fetchWorld(this.shown.scenario, seed) });
    this.tabs = view.parts.map(({ title }, index) => element("button", { onclick: () => this.show(index) }, `Part ${index + 1}: ${title}`));
    byId("debrief-tabs").replaceChildren(...this.tabs);
    this.show(0);
    return "";
  }

  show(index) {
    this.shown = this.parts[index];
    this.tabs.forEach((tab, other) => tab.setAttribute("aria-pressed", other === index));
    this.stepper.load(this.shown.stepper);
  }
}
