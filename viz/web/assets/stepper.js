// Shows one stage of a trace. Every sentence, number and mark comes ready from the engine.
const PANEL_NAMES = {
  line: "The task line, with monitoring links",
  hierarchy: "The hierarchy so far",
  departments: "The tree of departments",
  org: "The org chart",
  everyone: "The whole org chart",
  margins: "Each worker's margins",
  overview: "Every worker by location and round",
};
const STEP_KEYS = { Home: "first", ArrowLeft: "back", ArrowRight: "next", End: "last" };
const PLAY_PACE_MS = 2200;
const MOST_CHIPS = 32;

class Stepper {
  constructor(root, { pageKeys = false, decorate = () => {}, actions = () => [] } = {}) {
    Object.assign(this, { root, decorate, actions, stage: 0, selected: null, picks: new Set(), timer: null });
    root.classList.add("stepper");
    root.append(byId("stepper").content.cloneNode(true));
    this.parts = {};
    for (const node of root.querySelectorAll("[data-part]")) this.parts[node.dataset.part] = node;
    for (const button of root.querySelectorAll("[data-go]")) {
      button.onclick = () => this.go(button.dataset.go);
    }
    const { slider, play, predict, reveal, finder, tools } = this.parts;
    this.viewer = new ChartViewer(tools);
    finder.onchange = () => this.find(Number(finder.value));
    slider.oninput = () => this.jump(Number(slider.value));
    play.onclick = () => this.togglePlay();
    predict.onchange = () => this.jump(predict.checked && this.atEnd ? 0 : this.stage);
    reveal.onclick = () => this.reveal();
    (pageKeys ? document : root).addEventListener("keydown", (event) => this.onKey(event));
  }

  get last() {
    return this.data.stages.length - 1;
  }

  get atEnd() {
    return this.stage === this.last;
  }

  get asking() {
    return this.parts.predict.checked && !this.atEnd;
  }

  load(data, stage = 0) {
    this.data = data;
    if (this.selected > data.players.length) this.selected = null;
    this.parts.slider.max = this.last;
    this.parts.note.textContent = data.note;
    this.parts.predict.disabled = !data.players.length;
    this.parts.prompt.parentElement.hidden = !data.players.length;
    this.charted = data.panels.some(({ card }) => card);
    this.root.classList.toggle("charted", this.charted);
    this.parts.wire.textContent = this.charted ? "monitors the one below" : "monitors (R2: used in round 2)";
    this.fillFinder();
    keepingFocus(() => {
      this.panels = data.panels.map((panel) => this.buildPanel(panel));
      this.parts.panels.replaceChildren(...this.panels.map(({ frame }) => frame));
      this.viewer.load(this.panels);
      this.jump(Math.min(stage, this.last));
    });
  }

  // A large team is a list to pick from, where a small one has a button for each worker.
  fillFinder() {
    const { finder } = this.parts;
    finder.hidden = this.data.players.length <= MOST_CHIPS;
    const options = finder.hidden ? [] : this.data.players.map(({ name }, index) => new Option(name, index + 1));
    options.sort((one, other) => one.text.localeCompare(other.text));
    finder.replaceChildren(new Option("Find a worker…", 0), ...options);
  }

  find(player) {
    if (!player) return;
    if (!this.isChosen(player)) this.choose(player);
    this.viewer.find(player);
  }

  buildPanel(panel) {
    const name = PANEL_NAMES[panel.kind.split(" ")[0]];
    const picture = element("div", { role: "img", "aria-label": name });
    picture.innerHTML = panel.svg;
    const handles = (panel.spots?.[0] ?? []).map((spot, player) => spot && element("span", {
      class: panel.card ? "handle card-handle" : "handle", "data-player": player, onclick: () => this.choose(player),
      ...(panel.card && player ? { title: this.data.players[player - 1].name } : {}),
    }));
    const canvas = element("div", { class: "canvas" }, picture, ...handles.filter(Boolean));
    const frame = element("div", { class: `panel ${panel.kind}` }, canvas);
    frame.style.setProperty("--width", panel.width);
    if (panel.width > 500 || panel.card) frame.tabIndex = 0; // it may scroll sideways
    const built = { ...panel, frame, canvas, handles, marks: picture.querySelectorAll("[data-stages]") };
    this.decorate(built);
    return built;
  }

  onKey(event) {
    if (event.target.matches("select")) return;
    const hasOwnArrows = event.target.matches("input[type=range], [role=slider], .panel");
    if (!this.data || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key in STEP_KEYS && !hasOwnArrows) this.go(STEP_KEYS[event.key]);
    else if (event.key.toLowerCase() === "p") this.togglePlay();
    else return;
    event.preventDefault();
  }

  go(where) {
    if (where === "next" && this.asking) return this.reveal();
    const target = { first: 0, back: this.stage - 1, next: this.stage + 1, last: this.last }[where];
    this.jump(Math.max(0, Math.min(target, this.last)));
  }

  jump(stage) {
    this.pause();
    this.picks.clear();
    this.parts.feedback.hidden = true;
    this.show(stage);
  }

  togglePlay() {
    if (this.timer) return this.pause();
    this.parts.predict.checked = false;
    this.jump(this.atEnd ? 0 : this.stage + 1);
    if (this.atEnd) return;
    this.parts.play.textContent = "Pause";
    this.timer = setInterval(() => {
      this.show(this.stage + 1);
      if (this.atEnd) this.pause();
    }, PLAY_PACE_MS);
  }

  pause() {
    clearInterval(this.timer);
    this.timer = null;
    this.parts.play.textContent = "Play";
  }

  choose(player) {
    if (!player) return;
    if (!this.asking) this.selected = this.selected === player ? null : player;
    else if (this.isOpen(player) && !this.picks.delete(player)) this.picks.add(player);
    this.show(this.stage);
    if (this.selected && !this.asking && !this.charted) this.parts.inspector.scrollIntoView({ block: "nearest" });
  }

  isOpen(player) {
    return this.stateOf(player) === "undecided";
  }

  stateOf(player) {
    const { fate, settled } = this.data.players[player - 1];
    return this.stage < settled ? "undecided" : fate;
  }

  caseOf(player, stage) {
    return this.data.players[player - 1].cases.findLast(({ since }) => since <= stage);
  }

  reveal() {
    const next = this.stage + 1;
    const { decided } = this.data.stages[next];
    const wrong = [...this.picks].filter((player) => !decided.includes(player));
    const missed = decided.filter((player) => !this.picks.has(player));
    const right = !wrong.length && !missed.length;
    const why = (player, outcome) => {
      const { name } = this.data.players[player - 1];
      return element("p", {}, element("b", {}, `${name} ${outcome}. `), this.caseOf(player, next).reason);
    };
    this.jump(next);
    const { feedback } = this.parts;
    feedback.className = `card feedback ${right ? "good" : "bad"}`;
    feedback.replaceChildren(
      element("p", { class: "prompt" }, right ? "Right." : "Not quite."),
      ...(decided.length ? [] : [element("p", {}, "Nobody is decided, so elimination stalls.")]),
      ...decided.slice(0, MOST_CHIPS).map((player) => why(player, "is decided")),
      ...wrong.map((player) => why(player, "stays undecided")),
    );
    feedback.hidden = false;
  }

  show(stage) {
    this.stage = stage;
    const { heading, headline } = this.data.stages[stage];
    this.parts.heading.textContent = `${heading}.`;
    this.parts.headline.textContent = headline;
    this.parts.slider.value = stage;
    this.parts.slider.setAttribute("aria-valuetext", heading);
    for (const button of this.root.querySelectorAll("[data-go]")) {
      const backwards = ["first", "back"].includes(button.dataset.go);
      button.setAttribute("aria-disabled", backwards ? stage === 0 : this.atEnd);
    }
    for (const { marks, handles, spots, card } of this.panels) {
      for (const mark of marks) {
        mark.style.display = mark.dataset.stages.split(" ").includes(String(stage)) ? "" : "none";
      }
      handles.forEach((handle, player) => {
        if (!handle) return;
        placeHandle(handle, (spots[stage] ?? spots[0])[player], card);
        handle.classList.toggle("chosen", this.isChosen(player));
      });
    }
    keepingFocus(() => this.showSide());
  }

  isChosen(player) {
    return this.asking ? this.picks.has(player) : player === this.selected;
  }

  showSide() {
    const { prompt, chips, finder, reveal, inspector, outcome } = this.parts;
    prompt.textContent = this.asking
      ? `Who loses a strategy in round ${this.stage + 1}? Pick everyone who does.`
      : "Select a worker to see why.";
    chips.replaceChildren(...(finder.hidden ? this.data.players : []).map((each, index) => this.chip(each, index + 1)));
    finder.value = (!this.asking && this.selected) || 0;
    reveal.hidden = !this.asking;
    reveal.textContent = this.picks.size ? "Show the answer" : "Nobody. Show the answer";
    inspector.replaceChildren(...(this.selected && !this.asking ? this.inspect() : []));
    outcome.hidden = !this.atEnd;
    outcome.className = `card outcome ${this.data.robust ? "good" : "bad"}`;
    outcome.replaceChildren(
      element("p", { class: "prompt" }, this.data.verdict),
      element("p", {}, `${this.data.cost} ${this.data.structure}`),
    );
  }

  chip({ name }, player) {
    const chip = element(
      "button",
      { "aria-pressed": this.isChosen(player), "data-focus": `chip-${player}`, onclick: () => this.choose(player) },
      element("i", { class: `glyph ${this.stateOf(player)}` }),
      name,
    );
    chip.disabled = this.asking && !this.isOpen(player);
    return chip;
  }

  inspect() {
    const { name, contract, settled } = this.data.players[this.selected - 1];
    const paid = element("p", {}, element("b", {}, "Paid "), `${contract.join("; ")}.`);
    const close = element("button", { onclick: () => this.choose(this.selected) }, "Close");
    const heading = element("p", { class: "who" }, element("b", {}, name), ...this.actions(this.selected), close);
    const stage = Math.min(Math.max(this.stage, 1), settled);
    const seen = this.caseOf(this.selected, stage);
    const row = (action, payoff) =>
      element("tr", {}, element("th", { scope: "row" }, action), element("td", {}, payoff));
    return [
      ...(this.charted ? [heading] : []),
      paid,
      element("p", {}, element("b", {}, `${this.data.stages[stage].heading}: margin ${seen.margin}. `), seen.reason),
      element(
        "table",
        {},
        element("caption", {}, `${seen.case}, her expected payoff is:`),
        row("working", seen.work),
        row("shirking", seen.shirk),
      ),
    ];
  }
}
