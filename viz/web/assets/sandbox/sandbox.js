// @ts-nocheck
// Holds the scenario, sends each edit to the engine, and shows what comes back.
const lastDesign = new StoredTable("peermon-sandbox", "sessionStorage"); // so that a visit to the lessons loses nothing
const SIDE_BY_SIDE_PX = 1100;
const LARGEST_FILE_BYTES = 150000;

function base64(bytes) {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

class Sandbox {
  // `ready` is the opening's view, if the page came with it. In a lesson, `controls` names the only
  // ones on offer, and onShow hears of each new design.
  constructor(
    opening,
    { ready = null, lesson = null, controls = null, onShow = (_view) => {}, onStage = () => {} } = {},
  ) {
    this.opening = opening;
    this.lesson = lesson;
    this.controls = controls;
    this.onShow = onShow;
    this.onStage = onStage;
    this.view = null;
    this.past = [];
    this.queue = [];
    this.busy = false;
    this.firstAddress = location.href;
    this.editor = new Editor(this);
    this.previews = new Previews(this);
    this.stepper = new Stepper(byId("current"), {
      paged: !lesson,
      fetchWorld: (seed) => fetchWorld(this.view.scenario, seed),
      decorate: (picture) => this.attachGestures(picture),
      onChange: () => this.followStepper(),
    });
    this.stepper.addDrawer("editor", "Change the design", byId("editor"));
    this.stepper.drawers.slump = { label: "Slump test", content: () => this.slumpContent };
    this.pinned = new Stepper(byId("pinned"), { fetchWorld: (seed) => fetchWorld(this.rival, seed) });
    this.stepper.parts.frame.after(byId("scoreboard"));
    this.pinned.parts.frame.after(byId("pinned-score"));
    const examples = byId("example"); // which a lesson lacks
    examples?.addEventListener("change", () => examples.value && this.open({ example: examples.value }, "example"));
    byId("undo").onclick = () => this.undo();
    addEventListener("keydown", (event) => {
      const asksForUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "z";
      if (!asksForUndo || event.target.matches(".unsent")) return; // half-typed text has its own undo
      event.preventDefault();
      this.undo();
    });
    byId("best").onclick = () =>
      this.edit({ action: "kind", value: this.view.form.kind === "best-chart" ? "chart" : "best-chart" }, "chart");
    byId("lose").onclick = () => this.edit({ action: "lose", worker: this.stepper.selected }, "chart");
    byId("pin").onclick = () => this.togglePin();
    byId("share").onclick = () => this.share();
    byId("open").onclick = () => byId("file").click();
    byId("file").onchange = () => this.upload(byId("file"));
    byId("download").onclick = () => this.download();
    byId("run-slump").onclick = () => this.slump();
    byId("play-in-class").onclick = () => this.playInClass();
    addEventListener("hashchange", () => this.followLink());
    this.followLink(ready);
  }

  offers(control) {
    return !this.controls || this.controls.includes(control);
  }

  attachGestures(picture) {
    const { form } = this.view;
    if (!form.movable || this.stepper.opened !== "editor") return;
    if (picture.panel.rows) attachTeamGestures(picture, form, this);
    if (picture.panel.card && this.offers("managers")) attachChartGestures(picture, form, this);
  }

  // The editor is about how a design ends, so opening it goes there. The stepper may also have lost
  // room that it had when the design was asked for, and then needs the narrow picture.
  followStepper() {
    const { stepper, view, editing } = this;
    this.editing = stepper.opened === "editor";
    if (this.editing && !editing) stepper.turnTo(stepper.last);
    if (stepper.narrow && !view.forPhones) {
      view.forPhones = true; // so that a failure is not tried again and again
      this.enqueue({ request: () => ({ scenario: this.view.scenario }), undoable: false, field: null });
    }
    const chosen = view.form.workers[stepper.selected - 1];
    byId("lose").hidden = chosen?.lost === undefined || !this.offers("losses");
    byId("lose").textContent = `${chosen?.lost ? "Bring back" : "Lose"} ${chosen?.name}`;
    this.onStage();
  }

  // Starts afresh from another design, with other controls and nothing to undo.
  begin(source, controls) {
    if (this.rival) this.togglePin();
    const request = () => {
      this.controls = controls;
      this.past = [];
      return source;
    };
    this.enqueue({ request, undoable: false });
  }

  undo() {
    this.enqueue({ request: () => this.past.length && { scenario: this.past.pop() }, undoable: false });
  }

  // Shows the design as it stands, in place of a preview or of an edit that failed.
  restore() {
    this.previews.cancel();
    this.stepper.load(this.view.stepper, this.stepper.stage);
    this.editor.show(this.view.form);
    this.showFigures(this.view);
  }

  followLink(ready) {
    const shared = location.hash.startsWith(SHARE_PREFIX) ? location.hash.slice(SHARE_PREFIX.length) : null;
    const link = shared ?? (this.lesson ? null : (lastDesign.all().link ?? null));
    if (ready && (link === null || (!shared && link === ready.link)))
      return this.show({ ...ready, forPhones: true }, 0);
    // A shared design opens at its verdict. Anyone else begins at the beginning.
    this.enqueue({
      request: () => (link === null ? this.opening : { link }),
      stage: shared || this.lesson ? Infinity : 0,
    });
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
        if (body.file) [byId("notice").textContent, byId("advice").hidden] = ["", true]; // those were about the design before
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
    return { ...request, lesson: this.lesson, phone: this.stepper.narrow || Boolean(this.rival) };
  }

  design(request, field, input) {
    return this.answerTo("design", this.designRequest(request), field, input);
  }

  async answerTo(route, body, field, input) {
    const answer = await ask(route, body, this.view ? {} : { timeout: LONG_TIMEOUT_MS });
    if (field) this.editor.showError(field, answer.error, input);
    if (body.file || body.example) showColumns(body.file, answer.columns, answer.error, (file) => this.openFile(file));
    return answer.error ? null : { ...answer, forPhones: body.phone };
  }

  show(view, stage = this.controls || this.rival || this.stepper.atEnd ? Infinity : this.stepper.stage) {
    this.view = view;
    byId("workbench").classList.toggle("limited", Boolean(this.controls));
    this.editor.show(view.form);
    this.stepper.load(view.stepper, stage);
    this.showFigures(view);
    byId("drag-hint").hidden = !view.form.movable || !("layer" in view.form.workers[0]);
    byId("move-hint").hidden = !("location" in view.form.workers[0]);
    byId("chart-hint").hidden = !view.stepper.panels[0].card;
    this.showChartBar(view);
    byId("notice").textContent = view.notes.join(" ");
    if (this.stepper.opened === "slump") this.stepper.open("editor");
    byId("undo").disabled = !this.past.length;
    // An untouched page keeps its plain address, or reloading would skip its beginning.
    const shareable = this.past.length && (this.controls || !this.lesson);
    history.replaceState(history.state, "", shareable ? SHARE_PREFIX + view.link : this.firstAddress);
    if (!this.lesson) lastDesign.set("link", view.link);
    this.onShow(view);
  }

  showChartBar({ form, moves, advice }) {
    showAdvice(advice, this);
    const best = form.kind === "best-chart";
    byId("chart-bar").hidden = !("manager" in form.workers[0]);
    byId("best").hidden = Boolean(this.lesson) || (best && !form.today);
    byId("best").textContent = best ? "Back to today's chart" : "See the cheapest chart";
    byId("moves").hidden = !(best && form.today);
    const lines = moves.length ? moves : ["No reporting line needs to move."];
    byId("moves").replaceChildren(...lines.map((text) => element("li", text)));
  }

  // A challenge shows only the figures that it limits.
  showFigures(view, board = byId("scoreboard"), prefix = "") {
    const contract = this.rival ? [["Contract", view.form.kind]] : [];
    const figures = this.controls ? view.challenge.figures : [...contract, ...view.figures];
    const { robust } = view.stepper;
    const verdict = element(robust ? "strong.good" : "strong.bad", prefix + (robust ? "Robust" : "Not robust"));
    const spans = figures.map(([name, value]) => {
      const note = view.figure_notes[name];
      return element("span", `${name} `, element("br"), element("b", value), note ? ` ${note}` : "");
    });
    refill(board, verdict, spans);
  }

  async togglePin() {
    if (!this.view) return;
    this.rival = this.rival ? null : this.view.scenario;
    this.rivalLink = this.view.link;
    byId("pinned").hidden = !this.rival;
    byId("pin").textContent = this.rival ? "Unpin" : "Pin";
    const apart = Boolean(this.rival) && (innerWidth < SIDE_BY_SIDE_PX || Boolean(this.stepper.view.panel.card));
    byId("workbench").classList.toggle("one-above-another", apart);
    byId("notice").textContent = apart ? "The pinned design is further down the page." : "";
    const { view: pinned } = this;
    this.showFigures(pinned);
    if (!this.rival) return;
    const view = (await this.design({ scenario: pinned.scenario })) ?? pinned; // with its narrow picture
    this.pinned.load(view.stepper, Infinity);
    this.showFigures(view, byId("pinned-score"), "Pinned: ");
  }

  async share() {
    if (!this.view) return;
    history.replaceState(history.state, "", SHARE_PREFIX + this.view.link);
    try {
      await navigator.clipboard.writeText(location.href);
      byId("notice").textContent = "Link copied. It holds the whole scenario.";
    } catch {
      byId("notice").textContent = "Copy the address from the address bar. It holds the whole scenario.";
    }
  }

  async upload(/** @type {HTMLInputElement} */ input) {
    const [file] = input.files;
    if (!file) return;
    if (file.size > LARGEST_FILE_BYTES) {
      this.editor.showError("file", "This file is past the page's limit of 150 kB. Use peermon run for it.");
    } else {
      const content = base64(new Uint8Array(await file.arrayBuffer()));
      this.openFile({ name: file.name, content });
    }
    input.value = "";
  }

  openFile(file) {
    this.open({ file, scenario: this.view?.scenario }, "file");
  }

  download() {
    if (!this.view) return;
    saveFile("scenario.toml", this.view.toml, "application/toml");
  }

  // A pinned design becomes the first part, and the present one the second.
  playInClass() {
    if (!this.view) return;
    const links = [this.rival && this.rivalLink, this.view.link].filter(Boolean);
    location.assign(new URL(`class${SHARE_PREFIX}${links.join(",")}`, ROOT));
  }

  async slump() {
    const result =
      this.view && (await this.answerTo("slump", { scenario: this.view.scenario, rival: this.rival }, "file"));
    if (!result) return;
    const picture = element("div.slump", { role: "img", "aria-label": "Effort over time after a slump" });
    picture.innerHTML = result.svg;
    const back = button("Back to the editor", () => this.stepper.openAndFocus("editor"));
    this.slumpContent = [picture, element("p", result.text), back];
    this.stepper.openAndFocus("slump");
  }
}
