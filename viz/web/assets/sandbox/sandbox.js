// The workbench. It shows a Design as its picture, its figures and its editor, and keeps nothing of it.
const SIDE_BY_SIDE_PX = 1100;

class Sandbox {
  // In a lesson, the pager is the lesson's, and onStage hears of each new stage.
  constructor(/** @type {Design} */ design, { inLesson = false, onStage = () => {} } = {}) {
    this.design = design;
    this.inLesson = inLesson;
    this.onStage = onStage;
    /** @type {string[] | null} */
    this.controls = null;
    /** @type { { view?: DesignView | null, pinned?: DesignView | null, sheet?: Sheet } } */
    this.shown = {};
    this.editing = false;
    this.held = false;
    this.toTheEnd = inLesson;
    this.editor = new Editor(this);
    this.messages = new Messages(this);
    this.previews = new Previews(this);
    this.stepper = new Stepper(byId("current"), {
      paged: !inLesson,
      fetchWorld: (seed) => fetchWorld(this.design.view?.scenario, seed),
      decorate: (picture) => this.attachGestures(picture),
      onChange: () => this.followStepper(),
    });
    this.stepper.addDrawer("editor", "Change the design", byId("editor"));
    this.pinned = new Stepper(byId("pinned"), {
      fetchWorld: (seed) => fetchWorld(this.design.pinnedView?.scenario, seed),
    });
    this.stepper.parts.frame.after(byId("scoreboard"));
    this.pinned.parts.frame.after(byId("pinned-score"));
    attachButtons(this);
    addEventListener("keydown", (event) => {
      const asksForUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "z";
      const inSight = byId("workbench").offsetHeight;
      if (!asksForUndo || !inSight || event.target.matches(".unsent")) return; // half-typed text has its own undo
      event.preventDefault();
      this.design.undo();
    });
    this.follow = (/** @type {Job | undefined} */ answered) => this.show(answered);
    design.listeners.add(this.follow);
    design.setNarrow(this.stepper.narrow);
  }

  // Shows another design. A challenge names the only `controls` on offer.
  use(/** @type {Design} */ design, /** @type {string[] | null} */ controls) {
    this.design.listeners.delete(this.follow);
    design.listeners.add(this.follow);
    Object.assign(this, { design, controls, shown: {}, toTheEnd: true });
    byId("workbench").classList.toggle("limited", Boolean(controls));
    this.stepper.selected = this.stepper.view.name = null;
    this.show();
  }

  offers(/** @type {string} */ control) {
    return !this.controls || this.controls.includes(control);
  }

  // A shared design opens at its verdict. Anyone else begins at the beginning.
  beginAtTheEnd() {
    this.toTheEnd = true;
  }

  // Where no bonus can be typed, none needs keeping.
  underTheRules(/** @type {Edit} */ edit) {
    return this.offers("bonuses") ? edit : { ...edit, reprice: true };
  }

  edit(/** @type {Edit} */ edit, /** @type {string} */ place) {
    this.previews.cancel();
    this.design.edit(this.underTheRules(edit), place);
  }

  // The view with all that has been typed. If there is none, the page points to what stands in the way.
  async settled() {
    const view = await this.design.settled();
    if (!view) this.messages.pointOut();
    return view;
  }

  togglePin() {
    this.design.togglePin();
    this.messages.note(
      byId("workbench").matches(".one-above-another") ? "The pinned design is further down the page." : "",
    );
  }

  // A new picture would take the handle from under a finger, so an answer waits until the drag is over.
  holdPicture() {
    const listening = new AbortController();
    const release = () => {
      listening.abort();
      this.held = false;
      this.show();
    };
    this.held = true;
    for (const end of ["pointerup", "pointercancel"]) {
      addEventListener(end, () => setTimeout(release), { signal: listening.signal }); // once any click is through
    }
  }

  attachGestures(/** @type {PictureView} */ picture) {
    const form = this.design.view?.form;
    if (!form?.movable || this.stepper.opened !== "editor") return;
    if (picture.panel.rows) attachTeamGestures(picture, form, this);
    if (picture.panel.card && this.offers("managers")) attachChartGestures(picture, form, this);
  }

  // The editor is about how a design ends, so opening it goes there.
  followStepper() {
    const { stepper, design, editing } = this;
    this.editing = stepper.opened === "editor";
    if (this.editing && !editing) stepper.turnTo(stepper.last);
    const chosen = design.view?.form.workers[(stepper.selected ?? 0) - 1];
    byId("lose").hidden = chosen?.lost === undefined || !this.offers("losses");
    byId("lose").textContent = `${chosen?.lost ? "Bring back" : "Lose"} ${chosen?.name}`;
    design.setNarrow(stepper.narrow);
    this.onStage();
  }

  // Brings the page into line with the design. `answered` is a job that has just gone through, or failed.
  show(/** @type {Job | undefined} */ answered = undefined) {
    const { design, shown: before } = this;
    const { view, pinnedView: pinned } = design;
    const sheet = design.refusedSheet ?? design.present.sheet;
    byId("workbench").setAttribute("aria-busy", design.busy);
    if (this.held) return;
    const cursor = this.editor.cursorAfter(view === before.view ? undefined : answered);
    this.shown = { view, pinned, sheet };
    if (pinned !== before.pinned) this.showPinned(pinned);
    if (view !== before.view) this.showView(view, answered);
    else if (answered?.kind === "edit") this.restorePicture();
    else if (pinned !== before.pinned) this.showFigures(view);
    if (sheet !== before.sheet) showColumns(sheet, design);
    // Those were about the design before the file that was refused.
    if (design.refusedSheet) setVisible({ notice: false, advice: false });
    else setVisible({ notice: true, advice: view?.advice });
    this.editor.showEntries();
    this.editor.putCursor(cursor);
    this.messages.show(design);
  }

  showView(/** @type {DesignView | null} */ view, /** @type {Job | undefined} */ answered) {
    const { stepper } = this;
    if (!view) return stepper.unload();
    const otherPeople = answered?.kind === "open" || (answered?.kind === "edit" && answered.edit.action === "remove");
    if (otherPeople) stepper.selected = null;
    const atTheEnd = this.toTheEnd || this.controls || this.design.pinned || (stepper.data && stepper.atEnd);
    this.toTheEnd &&= this.design.waiting.some(({ kind }) => kind === "open");
    this.editor.show(view.form);
    stepper.load(view.stepper, atTheEnd ? Infinity : stepper.stage);
    if (stepper.opened === "slump") stepper.open("editor");
    this.showFigures(view);
    this.showChartBar(view);
    if (answered?.kind !== "show" || view.notes.length) this.messages.note(view.notes.join(" "));
    setVisible({
      "drag-hint": view.form.movable && "layer" in view.form.workers[0],
      "move-hint": "location" in view.form.workers[0],
      "chart-hint": view.stepper.panels[0].card,
    });
  }

  // Shows the design as it stands, in place of a preview or of a drag that came to nothing.
  restorePicture() {
    const { view } = this.design;
    this.previews.cancel();
    if (view) this.stepper.load(view.stepper, this.stepper.stage);
    this.showFigures(view);
  }

  showPinned(/** @type {DesignView | null} */ view) {
    const apart = Boolean(view && (innerWidth < SIDE_BY_SIDE_PX || view.stepper.panels[0].card));
    byId("workbench").classList.toggle("one-above-another", apart);
    byId("pinned").hidden = !view;
    byId("pin").textContent = view ? "Unpin" : "Pin";
    if (view) this.pinned.load(view.stepper, Infinity);
    this.showFigures(view, byId("pinned-score"), "Pinned: ");
  }

  showChartBar(/** @type {DesignView} */ { form, moves, advice }) {
    showAdvice(advice, this);
    const best = form.kind === "best-chart";
    setVisible({
      "chart-bar": "manager" in form.workers[0],
      best: !this.inLesson && (!best || form.today),
      moves: best && form.today,
    });
    byId("best").textContent = best ? "Back to today's chart" : "See the cheapest chart";
    byId("best").onclick = () => this.edit({ action: "kind", value: best ? "chart" : "best-chart" }, "chart");
    const lines = moves.length ? moves : ["No reporting line needs to move."];
    byId("moves").replaceChildren(...lines.map((text) => element("li", text)));
  }

  // A challenge shows only the figures that it limits.
  showFigures(/** @type {DesignView | null} */ view, board = byId("scoreboard"), prefix = "") {
    if (!view) return;
    const { kind, kind_labels: labels } = view.form;
    const contract = this.design.pinned ? [["Contract", labels[kind]]] : [];
    const figures = this.controls && view.challenge ? view.challenge.figures : [...contract, ...view.figures];
    const { robust } = view.stepper;
    const verdict = element(robust ? "strong.good" : "strong.bad", prefix + (robust ? "Robust" : "Not robust"));
    const spans = figures.map(([name, value]) => {
      const note = view.figure_notes[name];
      return element("span", `${name} `, element("br"), element("b", value), note ? ` ${note}` : "");
    });
    refill(board, verdict, spans);
  }
}
