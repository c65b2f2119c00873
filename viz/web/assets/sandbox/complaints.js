// Shows what has gone wrong with a design: each refusal beside its field, and a request that was not answered.
class Complaints {
  constructor(/** @type {Sandbox} */ sandbox) {
    this.root = byId("editor");
    /** @type {Map<string, HTMLElement>} */
    this.shown = new Map(); // by place and message, so that a screen reader says each once
    byId("toast").onclick = () => (byId("toast").hidden = true);
    byId("try-again").onclick = () => sandbox.design.tryAgain();
    addEventListener("online", () => sandbox.design.lost.length && sandbox.design.tryAgain());
  }

  show(/** @type {Design} */ { entries, problem, lost }) {
    setVisible({ unanswered: lost.length });
    setTexts({ "unanswered-why": (lost.length && problem?.message) || "" });
    const refusals = entries.all.flatMap(({ place, error }) => (error ? [{ place, message: error }] : []));
    if (problem && !lost.length) refusals.push(problem);
    const wanted = new Map(refusals.map((each) => [JSON.stringify([each.place, each.message]), each]));
    for (const [key, node] of this.shown) {
      if (wanted.has(key)) continue;
      node.remove();
      this.shown.delete(key);
      byId("toast").hidden = true;
    }
    for (const [key, refusal] of wanted) if (!this.shown.has(key)) this.shown.set(key, this.add(refusal));
  }

  add(/** @type {Problem} */ { place, message }) {
    const error = element("span.error", { role: "alert" }, message);
    (this.root.querySelector(`[data-field="${place}"]`) ?? byId("actions")).append(error);
    // A drag fails far from the field that it stands for, so the message is repeated where it is seen.
    const { top, bottom, height } = error.getBoundingClientRect();
    const drawer = (this.root.parentElement ?? this.root).getBoundingClientRect();
    const inSight = height > 0 && top >= drawer.top && bottom <= Math.min(drawer.bottom, innerHeight);
    if (!inSight) this.announce(message);
    return error;
  }

  announce(/** @type {string} */ message) {
    byId("toast").textContent = message;
    byId("toast").hidden = false;
  }

  // For a button that would not act, because of a refused field.
  pointOut() {
    const field = this.root.querySelector("input[aria-invalid]");
    if (!field) return;
    field.closest("details")?.setAttribute("open", "");
    field.focus();
    field.closest("[data-field]")?.scrollIntoView({ block: "nearest" });
    this.announce("Correct the marked field first, or press Undo.");
  }
}
