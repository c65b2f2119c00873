// Holds the scenario, sends each edit to the engine, and shows what comes back.
const SHARE_PREFIX = "#s=";
const LAST_DESIGN = "peermon-sandbox";
const LARGEST_FILE_BYTES = 150000;

function base64(bytes) {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

function verdict({ stepper }) {
  return stepper.robust ? "Robust" : "Not robust";
}

// The tab remembers the last design, so that a visit to the lessons loses nothing.
function remembered(link) {
  try {
    return link ? sessionStorage.setItem(LAST_DESIGN, link) : sessionStorage.getItem(LAST_DESIGN);
  } catch {
    return null; // storage is switched off
  }
}

class Sandbox {
  // In a lesson, `controls` names the only ones on offer, and onShow hears of each new design.
  constructor(opening, { lesson = null, controls = null, onShow = () => {} } = {}) {
    Object.assign(this, { opening, lesson, controls, onShow, view: null, past: [], queue: [], busy: false });
    this.firstAddress = location.href;
    this.editor = new Editor(this);
    this.previews = new Previews(this);
    this.stepper = new Stepper(byId("current"), {
      ownsPage: !lesson,
      fetchWorld: (seed) => fetchWorld(this.view.scenario, seed),
      decorate: (panel) => this.attachGestures(panel),
      actions: (worker) => (this.stepper.charted && !this.controls ? [this.loseButton(worker)] : []),
    });
    this.pinned = new Stepper(byId("pinned"), { fetchWorld: (seed) => fetchWorld(this.rival, seed) });
    byId("example")?.addEventListener("change", (event) => {
      if (event.target.value) this.open({ example: event.target.value }, "example");
    });
    byId("undo").onclick = () => this.undo();
    addEventListener("keydown", (event) => {
      const asksForUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "z";
      if (!asksForUndo || event.target.matches(".unsent")) return; // half-typed text has its own undo
      event.preventDefault();
      this.undo();
    });
    byId("best").onclick = () => this.edit({ action: "kind", value: this.view.form.kind === "best-chart" ? "chart" : "best-chart" }, "chart");
    byId("pin").onclick = () => this.togglePin();
    byId("share").onclick = () => this.share();
    byId("open").onclick = () => byId("file").click();
    byId("file").onchange = (event) => this.upload(event.target);
    byId("download").onclick = () => this.download();
    byId("run-slump").onclick = () => this.slump();
    byId("play-in-class").onclick = () => this.playInClass();
    addEventListener("hashchange", () => this.followLink());
    this.followLink();
  }

  offers(control) {
    return !this.controls || this.controls.includes(control);
  }

  attachGestures(panel) {
    const { form } = this.view;
    if (!form.movable) return;
    if (panel.ends && this.offers("locations")) attachLineGestures(panel, form, this);
    if (panel.rows && (this.offers("links") || this.offers("layers"))) attachHierarchyGestures(panel, form, this);
    if (panel.card && this.offers("managers")) attachChartGestures(panel, form, this);
  }

  loseButton(worker) {
    const onclick = () => this.edit({ action: "lose", worker }, "chart");
    return element("button", { "data-focus": "lose", onclick }, this.view.form.workers[worker - 1].lost ? "Bring back" : "Lose");
  }

  // Starts afresh from another design, with other controls and nothing to undo.
  begin(source, controls) {
    if (!byId("pinned-pane").hidden) this.togglePin();
    this.enqueue({ undoable: false, request: () => Object.assign(this, { controls, past: [] }) && source });
  }

  undo() {
    this.enqueue({ request: () => this.past.length && { scenario: this.past.pop() }, undoable: false });
  }

  preview(change) {
    this.previews.want(change);
  }

  // Shows the design as it stands, in place of a preview or of an edit that failed.
  restore() {
    this.previews.cancel();
    this.stepper.load(this.view.stepper, this.stepper.stage);
    this.editor.show(this.view.form);
    this.showFigures(this.view);
  }

  followLink() {
    const shared = location.hash.startsWith(SHARE_PREFIX) ? location.hash.slice(SHARE_PREFIX.length) : null;
    const link = shared ?? (this.lesson ? null : remembered());
    // A shared design opens at its verdict. Anyone else begins at the beginning.
    this.enqueue({ request: () => (link === null ? this.opening : { link }), stage: shared || this.lesson ? Infinity : 0 });
  }

  open(source, field) {
    this.enqueue({ request: () => source, field });
  }

  edit(change, field, input) {
    this.previews.cancel();
    const waiting = this.queue.at(-1)?.change;
    if (change.action === "nudge" && waiting?.action === "nudge" && waiting.worker === change.worker) {
      waiting.value += change.value; // a held key must not pile up requests
    } else if (this.view) {
      this.enqueue({ request: () => ({ scenario: this.view.scenario, edit: change }), field, input, change });
    }
  }

  // One request at a time, each built on the answer to the one before.
  async enqueue(job) {
    this.queue.push({ field: "file", undoable: true, ...job });
    if (this.busy) return;
    this.busy = true;
    byId("workbench").setAttribute("aria-busy", true);
    while (this.queue.length) {
      const next = this.queue.shift();
      const body = next.request();
      if (!body) continue;
      const view = await this.design(body, next.field, next.input);
      if (view) {
        if (this.view && next.undoable) this.past.push(this.view.scenario);
        if (next.change?.action === "remove") this.renumberQueue(next.change.worker);
        if (!body.scenario || body.file || next.change?.action === "remove") this.stepper.selected = null;
        this.show(view, next.stage);
        if (byId("example")) byId("example").value = body.example ?? "";
      } else if (this.view) {
        this.restore();
        if (body.file) byId("notice").textContent = ""; // those notes were about the file before
      } else if (body.link !== undefined) {
        const fallback = await this.design(this.lesson ? {} : this.opening);
        if (fallback) this.show(fallback, this.lesson ? Infinity : 0);
      }
    }
    this.busy = false;
    byId("workbench").setAttribute("aria-busy", false);
  }

  // Waiting edits name workers by their numbers from before the removal.
  renumberQueue(gone) {
    this.queue = this.queue.filter(({ change }) => change?.worker !== gone && change?.monitor !== gone);
    for (const { change } of this.queue) {
      for (const role of ["worker", "monitor"]) if (change?.[role] > gone) change[role] -= 1;
    }
  }

  designRequest(request) {
    const room = byId("current").clientWidth || innerWidth; // a lesson's workbench starts hidden
    return { ...request, lesson: this.lesson, phone: room < NARROW_PX };
  }

  design(request, field, input) {
    return this.answerTo("design", this.designRequest(request), field, input);
  }

  async answerTo(route, body, field, input) {
    const answer = await ask(route, body, this.view ? {} : { patience: LONG_PATIENCE_MS });
    if (field) this.editor.complain(field, answer.error, input);
    return answer.error ? null : answer;
  }

  show(view, stage = this.controls || this.rival || this.stepper.atEnd ? Infinity : this.stepper.stage) {
    this.view = view;
    byId("workbench").className = `workbench ${this.controls ? ["limited", ...this.controls].join(" ") : ""}`;
    this.stepper.load(view.stepper, stage);
    this.editor.show(view.form);
    this.showFigures(view);
    byId("drag-hint").hidden = !view.form.movable || !("layer" in view.form.workers[0]);
    byId("chart-hint").hidden = !this.stepper.charted;
    this.showChartBar(view);
    byId("notice").textContent = view.notes.join(" ");
    byId("slump").hidden = true;
    byId("undo").disabled = !this.past.length;
    // An untouched page keeps its plain address, or reloading would skip its beginning.
    const shareable = this.past.length && (this.controls || !this.lesson);
    history.replaceState(null, "", shareable ? SHARE_PREFIX + view.link : this.firstAddress);
    if (!this.lesson) remembered(view.link);
    this.onShow(view);
  }

  showFigures(view) {
    this.score(byId("scoreboard"), view);
    byId("glance").textContent = `${verdict(view)}. ${view.figures[0].join(" ")}.`;
    byId("glance").className = view.stepper.robust ? "good" : "bad";
  }

  showChartBar({ form, moves }) {
    const best = form.kind === "best-chart";
    byId("chart-bar").hidden = !("manager" in form.workers[0]);
    byId("best").hidden = Boolean(this.lesson) || (best && !form.today);
    byId("best").textContent = best ? "Back to today's chart" : "See the best chart";
    byId("moves").hidden = !(best && form.today);
    const lines = moves.length ? moves : ["No reporting line needs to move."];
    byId("moves").replaceChildren(...lines.map((text) => element("li", {}, text)));
  }

  score(board, view, prefix = "") {
    const { stepper, form } = view;
    // A newcomer meets one figure first, and a challenge shows the ones that it limits.
    const untouched = !this.lesson && !this.past.length && !this.rival && !location.hash;
    const figures = this.controls ? view.challenge.figures : untouched ? view.figures.slice(0, 1) : view.figures;
    board.className = `scoreboard ${stepper.robust ? "good" : "bad"}`;
    board.replaceChildren(
      element("strong", {}, prefix + verdict(view)),
      element("span", { class: "meaning" }, `${stepper.robust ? "Everyone ends" : "Not everyone ends"} up sure to work.`),
      element("span", { class: "kind" }, "Contract ", element("b", {}, form.kind)),
      ...figures.map(([name, value]) => element("span", {}, `${name} `, element("b", {}, value))),
    );
  }

  async togglePin() {
    const pane = byId("pinned-pane");
    if (!this.view) return;
    pane.hidden = !pane.hidden;
    byId("pin").textContent = pane.hidden ? "Pin" : "Unpin";
    this.rival = pane.hidden ? null : this.view.scenario;
    this.rivalLink = this.view.link;
    if (pane.hidden) return;
    // Side by side there is half the room, so both designs need the narrow task line.
    const view = (await this.design({ scenario: this.view.scenario })) ?? this.view;
    this.pinned.load(view.stepper, Infinity);
    this.score(byId("pinned-score"), view, "Pinned: ");
    this.enqueue({ request: () => ({ scenario: this.view.scenario }), undoable: false });
  }

  async share() {
    if (!this.view) return;
    history.replaceState(null, "", SHARE_PREFIX + this.view.link);
    try {
      await navigator.clipboard.writeText(location.href);
      byId("notice").textContent = "Link copied. It holds the whole scenario.";
    } catch {
      byId("notice").textContent = "Copy the address from the address bar. It holds the whole scenario.";
    }
  }

  async upload(input) {
    const [file] = input.files;
    if (!file) return;
    if (file.size > LARGEST_FILE_BYTES) {
      this.editor.complain("file", "This file is past the page's limit of 150 kB. Use peermon run for it.");
    } else {
      const content = base64(new Uint8Array(await file.arrayBuffer()));
      this.open({ file: { name: file.name, content }, scenario: this.view?.scenario }, "file");
    }
    input.value = "";
  }

  download() {
    if (!this.view) return;
    saveFile("scenario.toml", new Blob([this.view.toml], { type: "application/toml" }));
  }

  // A pinned design becomes the first part, and the present one the second.
  playInClass() {
    if (!this.view) return;
    const links = [this.rival && this.rivalLink, this.view.link].filter(Boolean);
    location.href = new URL(`class${SHARE_PREFIX}${links.join(",")}`, ROOT);
  }

  async slump() {
    const result = this.view && (await this.answerTo("slump", { scenario: this.view.scenario, rival: this.rival }, "file"));
    if (!result) return;
    const picture = element("div", { role: "img", "aria-label": "Effort over time after a slump" });
    picture.innerHTML = result.svg;
    const card = byId("slump");
    card.replaceChildren(element("p", {}, result.text), picture);
    card.hidden = false;
    card.scrollIntoView({ block: "nearest" });
  }
}
