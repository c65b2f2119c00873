// What the editor has to say: each refusal beside its field, a note on an edit, and a request that was not answered.
const NOTE_MS = 9000;

class Messages {
  constructor(/** @type {Sandbox} */ sandbox) {
    this.root = byId("editor");
    this.sandbox = sandbox;
    this.timer = 0;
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
      if (!byId("toast").matches(".note")) byId("toast").hidden = true;
    }
    for (const [key, refusal] of wanted) if (!this.shown.has(key)) this.shown.set(key, this.add(refusal));
  }

  add(/** @type {Problem} */ { place, message }) {
    const error = element("span.error", { role: "alert" }, message);
    const field = this.root.querySelector(`[data-field="${place}"]`) ?? byId("actions");
    (field.closest(".limited #team") ?? field).append(error); // a challenge's workers have narrow cells
    if (!this.inSight(error)) this.float(message);
    return error;
  }

  note(/** @type {string} */ text, /** @type {HTMLElement[]} */ ...more) {
    byId("notice").replaceChildren(...(text ? [text] : []), ...more);
    if (byId("toast").matches(".note")) byId("toast").hidden = true;
    if (text && byId("notice").offsetParent && !this.inSight(byId("notice"))) this.float(text, { note: true });
  }

  // By its first line, which may have scrolled under the drawer's heading.
  inSight(/** @type {HTMLElement} */ node) {
    const { drawer } = this.sandbox.stepper.parts;
    const { top, bottom, height } = node.getBoundingClientRect();
    const frame = drawer.getBoundingClientRect();
    const below = Math.max(frame.top, drawer.querySelector("header").getBoundingClientRect().bottom);
    const lineEnd = Math.min(bottom, top + parseFloat(getComputedStyle(node).fontSize) * 1.5);
    return height > 0 && top >= below && lineEnd <= Math.min(frame.bottom, innerHeight);
  }

  // An edit may be made far from the place of its message, which is then repeated where it is seen.
  float(/** @type {string} */ text, { note = false } = {}) {
    Object.assign(byId("toast"), { textContent: text, hidden: false }).classList.toggle("note", note);
    clearTimeout(this.timer);
    if (note) this.timer = setTimeout(() => (byId("toast").hidden = true), NOTE_MS);
  }

  // For a button that would not act, because of a refused field.
  pointOut() {
    const field = this.root.querySelector("input[aria-invalid]");
    if (!field) return;
    field.closest("details")?.setAttribute("open", "");
    field.focus();
    field.closest("[data-field]")?.scrollIntoView({ block: "nearest" });
    if (!this.sandbox.controls) this.float("Correct the marked field first, or press Undo.");
  }
}
