// The theory that a room's play is set beside, for the parts that have been played.
class Debrief {
  constructor(link) {
    Object.assign(this, { link, root: byId("debrief") });
    listenForKeys(this);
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

  // A clicker first brings the rounds into view. After a part's last round, it goes on to the next part.
  go(where) {
    const next = this.parts.indexOf(this.shown) + 1;
    const inView = this.root.getBoundingClientRect().top < innerHeight / 2;
    if (where === "next") this.root.scrollIntoView();
    if (!inView) return;
    if (where === "back" && !this.stepper.stage) scrollTo(0, 0);
    else if (where === "next" && this.stepper.atEnd && next < this.tabs.length) this.show(next);
    else this.stepper.go(where);
  }

  show(index) {
    this.shown = this.parts[index];
    this.tabs.forEach((tab, other) => tab.setAttribute("aria-pressed", other === index));
    this.stepper.load(this.shown.stepper);
  }
}
