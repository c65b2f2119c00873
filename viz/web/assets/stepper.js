// Shows one stage of a trace. Every sentence, number and mark comes ready from the engine.
const PANEL_NAMES = {
  line: "The task line, with monitoring links",
  hierarchy: "The hierarchy so far",
  departments: "The tree of departments",
  org: "The org chart",
  everyone: "The whole org chart",
  margins: "What each worker gains by working",
  overview: "Every worker by location and round",
};
const PLAY_PACE_MS = 2200;
const MOST_CHIPS = 32;
const NARROW_PX = 720;
const CROWDED_PX = 1000; // pictures this wide leave no room for a column beside them
const ROOM_AROUND_PX = 50;

class Stepper {
  constructor(root, { ownsPage = false, decorate = () => {}, actions = () => [], fetchWorld = null } = {}) {
    Object.assign(this, { root, ownsPage, decorate, actions, stage: 0, selected: null, picks: new Set(), timer: null });
    root.classList.add("stepper");
    root.append(byId("stepper").content.cloneNode(true));
    this.parts = {};
    for (const node of root.querySelectorAll("[data-part]")) this.parts[node.dataset.part] = node;
    for (const button of root.querySelectorAll("[data-go]")) {
      button.onclick = () => this.go(button.dataset.go);
    }
    const { slider, play, predict, reveal, finder, tools } = this.parts;
    this.viewer = new ChartViewer(tools);
    this.world = new WorldView(fetchWorld);
    finder.onchange = () => this.find(Number(finder.value));
    slider.oninput = () => this.turnTo(Number(slider.value));
    play.onclick = () => this.togglePlay();
    predict.onchange = () => this.jump(predict.checked && this.atEnd ? 0 : this.stage);
    reveal.onclick = () => this.reveal();
    this.parts.words.open = ownsPage && innerWidth > NARROW_PX;
    steppers.push(this);
    new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(root);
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

  panelsOf({ narrow, panels }) {
    return narrow && this.root.clientWidth < NARROW_PX ? narrow : panels;
  }

  // Changes between the wide and the narrow pictures, as the window or its share of it changes.
  fit() {
    if (this.data && this.laidOut !== this.panelsOf(this.data)) this.load(this.data, this.stage);
  }

  load(data, stage = 0) {
    this.data = data;
    this.parts.bar.inert = false;
    this.laidOut = this.panelsOf(data);
    if (this.selected > data.players.length) this.selected = null;
    this.parts.slider.max = this.last;
    this.parts.note.textContent = data.note;
    this.parts.predict.disabled = !data.players.length;
    this.parts.prompt.parentElement.hidden = !data.players.length;
    this.charted = data.panels.some(({ card }) => card);
    this.root.classList.toggle("crowded-team", data.panels[0].width > CROWDED_PX);
    this.parts.wire.textContent = data.wire;
    this.fillFinder();
    keepingFocus(() => {
      const scrolled = this.panels?.map(({ frame }) => frame.scrollLeft) ?? [];
      this.panels = this.laidOut.map((panel) => this.buildPanel(panel));
      const [tasks, ...rest] = this.panels.map(({ frame }) => frame);
      this.world.load(data.worlds, this.panels[0]);
      this.parts.panels.replaceChildren(tasks, this.world.root, ...rest);
      this.panels.forEach(({ frame }, index) => (frame.scrollLeft = scrolled[index] ?? 0));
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
    const name = PANEL_NAMES[panel.kind];
    const picture = element("div", { role: "img", "aria-label": name });
    picture.innerHTML = panel.svg;
    const handles = (panel.spots?.[0] ?? []).map((spot, player) => spot && element("span", {
      class: panel.card ? "handle card-handle" : "handle", "data-player": player, onclick: () => this.choose(player),
      ...(panel.card && player ? { title: this.data.players[player - 1].name } : {}),
    }));
    const canvas = element("div", { class: "canvas" }, picture, ...handles.filter(Boolean));
    const frame = element("div", { class: `panel ${panel.kind}` }, canvas);
    frame.style.setProperty("--width", panel.width);
    if (panel.width > innerWidth - 32 || panel.width > 500 || panel.card) frame.tabIndex = 0; // it may scroll sideways
    const built = { ...panel, frame, canvas, picture, handles };
    this.decorate(built);
    return built;
  }

  // New pictures in the old frames, so that a drag which is under way keeps its handle.
  repaint(data) {
    const fresh = this.panelsOf(data);
    const stage = this.atEnd ? data.stages.length - 1 : Math.min(this.stage, data.stages.length - 1);
    for (const panel of this.panels) {
      const twin = fresh.find(({ kind }) => kind === panel.kind);
      if (twin) panel.picture.innerHTML = twin.svg;
    }
    this.showPictures(data, stage);
  }

  go(where) {
    if (where === "next" && this.asking) return this.reveal();
    const target = { first: 0, back: this.stage - 1, next: this.stage + 1, last: this.last }[where];
    this.turnTo(Math.max(0, Math.min(target, this.last)));
  }

  turnTo(stage) {
    this.jump(stage);
    this.follow();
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
    this.turnTo(this.atEnd ? 0 : this.stage + 1);
    if (this.atEnd) return;
    this.parts.play.textContent = "Pause";
    this.timer = setInterval(() => {
      this.show(this.stage + 1);
      this.follow();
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
  }

  isOpen(player) {
    return this.stateOf(player) === "undecided";
  }

  stateOf(player) {
    const { fate, settled } = this.data.players[player - 1];
    return this.stage < settled ? "undecided" : fate;
  }

  tableOf(player, stage) {
    return this.data.players[player - 1].tables.findLast(({ since }) => since <= stage);
  }

  // Why she was decided in a round, or why not, which is what her outlook was before it.
  reasonOf(player, round) {
    const decided = this.data.stages[round].decided.includes(player);
    return this.tableOf(player, decided ? round : round - 1).outlook;
  }

  reveal() {
    const next = this.stage + 1;
    const { decided } = this.data.stages[next];
    const wrong = [...this.picks].filter((player) => !decided.includes(player));
    const missed = decided.filter((player) => !this.picks.has(player));
    const right = !wrong.length && !missed.length;
    const why = (player, outcome) => {
      const { name } = this.data.players[player - 1];
      return element("p", {}, element("b", {}, `${name} ${outcome}. `), this.reasonOf(player, next));
    };
    this.jump(next);
    const { feedback } = this.parts;
    feedback.className = `card feedback ${right ? "good" : "bad"}`;
    feedback.replaceChildren(
      element("p", { class: "prompt" }, right ? "Right." : "Not quite."),
      ...(decided.length ? [] : [element("p", {}, "Nobody is decided, so the reasoning stalls.")]),
      ...decided.slice(0, MOST_CHIPS).map((player) => why(player, "is decided")),
      ...wrong.map((player) => why(player, "stays undecided")),
    );
    feedback.hidden = false;
  }

  show(stage) {
    this.stage = stage;
    this.parts.slider.value = stage;
    this.parts.slider.setAttribute("aria-valuetext", this.data.stages[stage].heading);
    for (const button of this.root.querySelectorAll("[data-go]")) {
      const backwards = ["first", "back"].includes(button.dataset.go);
      button.setAttribute("aria-disabled", backwards ? stage === 0 : this.atEnd);
    }
    this.showPictures(this.data, stage);
    for (const { handles, spots, card } of this.panels) {
      handles.forEach((handle, player) => {
        if (!handle) return;
        placeHandle(handle, (spots[stage] ?? spots[0])[player], card);
        handle.classList.toggle("chosen", this.isChosen(player));
      });
    }
    this.world.show(stage);
    keepingFocus(() => this.showSide());
  }

  showPictures(data, stage) {
    this.parts.heading.textContent = `${data.stages[stage].heading}.`;
    this.parts.headline.textContent = data.stages[stage].headline;
    for (const mark of this.parts.panels.querySelectorAll("[data-stages]")) {
      mark.style.display = mark.dataset.stages.split(" ").includes(String(stage)) ? "" : "none";
    }
  }

  isChosen(player) {
    return this.asking ? this.picks.has(player) : player === this.selected;
  }

  showSide() {
    const { prompt, chips, finder, reveal, inspector, outcome } = this.parts;
    prompt.textContent = this.asking
      ? `Who becomes sure to work, or to shirk, in round ${this.stage + 1}? Pick everyone who does.`
      : "Select a worker to see the payoffs.";
    chips.replaceChildren(...(finder.hidden ? this.data.players : []).map((each, index) => this.chip(each, index + 1)));
    finder.value = (!this.asking && this.selected) || 0;
    reveal.hidden = !this.asking;
    reveal.textContent = this.picks.size ? "Show the answer" : "Nobody. Show the answer";
    inspector.replaceChildren(...(this.selected && !this.asking ? [this.inspect()] : []));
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
      glyph(this.stateOf(player)),
      name,
    );
    chip.disabled = this.asking && !this.isOpen(player);
    return chip;
  }

  inspect() {
    const { name, contract } = this.data.players[this.selected - 1];
    const table = this.tableOf(this.selected, this.stage);
    const close = element("button", { "data-focus": "close", onclick: () => this.choose(this.selected) }, "Close");
    const who = element("span", {}, element("b", {}, `${name}.`), ` Paid ${contract.join("; ")}.`);
    return element("div", { class: "sheet", tabindex: 0, role: "group", "aria-label": `Payoffs of ${name}`, "data-focus": "sheet" },
      element("p", { class: "who" }, who, ...this.actions(this.selected), close),
      payoffTable(table),
      element("p", {}, table.outlook),
      table.omission ? element("p", { class: "hint" }, table.omission) : "");
  }

  // Scrolls just enough to show whom the round is about, clear of the headline and the table.
  follow() {
    const player = this.data.stages[this.stage].about;
    const { bar, inspector } = this.parts;
    const handles = this.panels.filter(({ frame }) => frame.offsetParent).map((panel) => panel.handles[player]).filter(Boolean);
    for (const handle of handles) {
      const frame = handle.closest(".panel");
      const outside = Math.abs(handle.offsetLeft - frame.scrollLeft - frame.clientWidth / 2) > frame.clientWidth / 2 - ROOM_AROUND_PX;
      if (outside) frame.scrollLeft = handle.offsetLeft - frame.clientWidth / 2;
    }
    if (!player || this.parts.predict.checked) return void scrollBy(0, Math.min(this.root.getBoundingClientRect().top, 0));
    const main = handles.find((handle) => handle.closest(".hierarchy, .org, .everyone"));
    if (!main) return;
    main.closest(".everyone")?.scrollTo({ top: main.offsetTop - ROOM_AROUND_PX });
    // Her bar comes along if it stands beside the hierarchy, and no table is in its place.
    const level = (handle) => handle.closest(".panel").offsetTop === main.closest(".panel").offsetTop;
    const boxes = (this.selected ? [main] : handles.filter(level)).map((handle) => handle.getBoundingClientRect());
    const [top, bottom] = [Math.min(...boxes.map((box) => box.top)), Math.max(...boxes.map((box) => box.bottom))];
    const covered = this.selected && boxes[0].right > inspector.getBoundingClientRect().left ? inspector.offsetHeight : 0;
    const [ceiling, floor] = [bar.offsetHeight + ROOM_AROUND_PX, innerHeight - covered - ROOM_AROUND_PX];
    // Once the page has to move, it goes far enough for the controls to stick, so that they move only once.
    scrollBy(0, bottom > floor ? Math.max(bottom - floor, bar.getBoundingClientRect().top) : Math.min(top - ceiling, 0));
  }
}
