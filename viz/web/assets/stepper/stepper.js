// Shows one stage of a trace: a sentence, the picture, and at most one drawer.
// Every sentence, number and mark comes ready from the engine.
const PLAY_PACE_MS = 2400;
const NARROW_PX = 780; // a frame narrower than this takes the narrow picture
const STACKED_PX = 700; // a stepper narrower than this, or on an upright screen, has its drawer under the picture
const SHORT_PX = 512;

class Stepper {
  // decorate(view) hears of each new picture, and onChange() of each new stage, selection or layout.
  /**
   * @param {HTMLElement} root
   * @param { { fetchWorld?: Function, decorate?: (view: PictureView) => void, onChange?: Function, paged?: boolean } } options
   */
  constructor(root, { fetchWorld, decorate = () => {}, onChange = () => {}, paged = true } = {}) {
    this.root = root;
    this.onChange = onChange;
    this.stage = 0;
    this.selected = null;
    this.opened = null;
    this.timer = 0;
    root.classList.add("stepper", "empty");
    root.append(byId("stepper").content.cloneNode(true));
    const named = Array.from(root.querySelectorAll("[data-part]"), (node) => [node.dataset.part, node]);
    /** @type {ElementsByPart} */
    this.parts = Object.fromEntries(named);
    const { parts } = this;
    this.pager = new Pager(this, "Round");
    if (paged) parts.bar.prepend(this.pager.root);
    this.view = new PictureView(parts.frame, parts.views, { decorate, onChoose: (player) => this.choose(player) });
    this.drawers = {
      why: new WhyDrawer(),
      world: new WorldDrawer(fetchWorld),
      gains: new GainsDrawer(),
      predict: new PredictDrawer(),
      key: { label: "Key" },
    };
    parts.drawer.append((this.contents = element("div.contents")));
    parts.offers.onclick = ({ target }) => {
      if (target.matches("button")) parts.more.open = false;
      if (target.dataset.opens) this.openAndFocus(target.dataset.opens === this.opened ? null : target.dataset.opens);
    };
    parts.play.onclick = () => this.togglePlay();
    parts.close.onclick = () => this.openAndFocus(null);
    root.addEventListener("keydown", ({ key }) => key === "Escape" && this.openAndFocus(null));
    addEventListener("pointerdown", ({ target }) => (parts.more.open &&= parts.more.contains(target)));
    const watcher = new ResizeObserver(() => requestAnimationFrame(() => this.fit()));
    for (const node of [root, parts.frame]) watcher.observe(node);
  }

  get last() {
    return this.data.stages.length - 1;
  }

  get atEnd() {
    return this.stage === this.last;
  }

  get asking() {
    return this.opened === "predict" && !this.atEnd;
  }

  get narrow() {
    return (this.parts.frame.offsetWidth || innerWidth) < NARROW_PX;
  }

  // A phone on its side is narrow too, but has no height to spare.
  get stacked() {
    const upright = innerWidth < 0.8 * innerHeight;
    const onItsSide = innerHeight <= SHORT_PX && innerWidth > 1.4 * innerHeight;
    return upright || ((this.root.offsetWidth || innerWidth) < STACKED_PX && !onItsSide);
  }

  // Offers a drawer whose content someone else keeps up to date.
  addDrawer(name, label, content) {
    this.drawers[name] = { label };
    Object.assign(content, { hidden: true }).dataset.drawer = name;
    this.parts.drawer.append(content);
    this.parts.offers.append(element("button", { "data-opens": name }, label));
  }

  load(data, stage = 0) {
    this.data = data;
    this.root.classList.remove("empty");
    if (this.selected > data.players.length) this.selected = null;
    this.parts.title.textContent = data.title;
    this.parts.note.textContent = data.note;
    const people = data.players.length;
    const offered = { why: people, predict: people, gains: people && people <= MOST_CHIPS, world: data.worlds.length };
    for (const [name, yes] of Object.entries(offered)) this.opener(name).hidden = !yes;
    this.drawers.world.index = 0;
    this.drawers.predict.reset();
    this.pause();
    this.stage = this.view.stage = Math.min(stage, this.last);
    this.open(this.opener(this.opened)?.hidden ? null : this.opened);
  }

  // Shows nothing, until the next design is loaded.
  unload() {
    this.pause();
    this.data = undefined;
    this.root.classList.add("empty");
  }

  opener(name) {
    return this.root.querySelector(`[data-opens="${name}"]`);
  }

  open(name) {
    this.opened = name;
    if (name === "predict" && this.atEnd) this.stage = 0;
    this.root.classList.toggle("open", Boolean(name));
    this.parts.drawer.hidden = !name;
    this.parts.label.textContent = this.drawers[name]?.label ?? "";
    for (const node of this.root.querySelectorAll("[data-drawer]")) node.hidden = node.dataset.drawer !== name;
    for (const button of this.root.querySelectorAll("[data-opens]"))
      button.setAttribute("aria-expanded", button.dataset.opens === name);
    this.laidOut = null;
    this.fit();
  }

  openAndFocus(name) {
    const opener = this.opener(this.opened);
    this.parts.more.open = false;
    if (name === this.opened) return;
    this.open(name);
    const target = name ? this.parts.drawer : (opener?.closest("details")?.querySelector("summary") ?? opener);
    target?.focus({ preventScroll: true });
  }

  panelsOf({ narrow, panels }) {
    return (this.narrow && narrow) || panels;
  }

  // The longest words set the room above the picture, so that the picture holds still as they change.
  fit() {
    const { root, data } = this;
    const { says } = this.parts;
    root.classList.toggle("stacked", this.stacked);
    if (!data) return;
    if (this.laidOut !== this.panelsOf(data) || this.fitted !== says.offsetWidth) {
      this.fitted = says.offsetWidth;
      says.style.minHeight = "";
      const length = ({ words }) => words.join().length;
      const longest = data.stages.reduce((one, other) => (length(one) < length(other) ? other : one));
      const heights = [data.stages[0], longest, data.stages[this.last]].map((stage) => this.say(stage).offsetHeight);
      this.say(data.stages[this.stage]).style.minHeight = `${Math.max(...heights) + 1}px`;
    }
    if (this.laidOut === this.panelsOf(data)) {
      this.view.fit();
      return this.onChange();
    }
    this.laidOut = this.panelsOf(data);
    keepingFocus(() => this.view.load(this.laidOut, data.players));
    this.show(this.stage);
    this.view.follow(this.selected ?? data.stages[this.stage].about);
  }

  say({ heading, words }) {
    const { parts } = this;
    [parts.heading.textContent, parts.sentence.textContent, parts.aside.textContent] = [`${heading}.`, ...words];
    return parts.says;
  }

  // Shows what a drag that is under way would give.
  preview(data) {
    const stage = this.atEnd ? data.stages.length - 1 : Math.min(this.stage, data.stages.length - 1);
    const twin = this.panelsOf(data).find(({ kind }) => kind === this.view.panel.kind);
    if (twin) this.view.repaint(twin.svg, stage);
    this.say(data.stages[stage]);
  }

  go(where) {
    if (!this.data) return;
    if (where === "next" && this.asking) {
      this.drawers.predict.judge(this, this.stage + 1);
      return this.advance(this.stage + 1);
    }
    this.turnTo(indexAfter(where, this.stage, this.last));
  }

  turnTo(stage) {
    this.pause();
    this.drawers.predict.reset();
    this.advance(stage);
  }

  advance(stage) {
    this.view.animation.through(() => this.show(stage));
    this.view.follow(this.data.stages[stage].about);
  }

  togglePlay() {
    if (this.timer || !this.data) return this.pause();
    if (this.opened === "predict") this.open(null);
    this.turnTo(this.atEnd ? 0 : this.stage + 1);
    if (this.atEnd) return;
    this.parts.play.textContent = "Pause";
    this.timer = setInterval(() => {
      this.advance(this.stage + 1);
      if (this.atEnd) this.pause();
    }, PLAY_PACE_MS);
  }

  pause() {
    clearInterval(this.timer);
    this.timer = 0;
    this.parts.play.textContent = "Play";
  }

  // A click on someone picks her for a prediction, or else selects her. With no drawer open, it asks why.
  choose(player) {
    if (!player || !(this.opened || this.parts.offers.offsetParent)) return; // a lesson may withhold the drawers
    if (!this.asking) this.selected = this.selected === player && this.opened ? null : player;
    else if (this.stateOf(player) === "undecided") this.drawers.predict.toggle(player);
    if (this.opened) this.show(this.stage);
    else this.open("why");
  }

  find(player) {
    if (!player) return;
    if (!this.isChosen(player)) this.choose(player);
    if (this.view.handles[player] === null) this.view.unfold(player);
    this.view.follow(player);
    this.show(this.stage);
  }

  isChosen(player) {
    return this.asking ? this.drawers.predict.picks.has(player) : Boolean(this.opened) && player === this.selected;
  }

  stateOf(player) {
    const { fate, settled } = this.data.players[player - 1];
    return this.stage < settled ? "undecided" : fate;
  }

  tableOf(player, stage) {
    return this.data.players[player - 1].tables.filter(({ since }) => since <= stage).pop();
  }

  show(stage) {
    this.stage = stage;
    this.say(this.data.stages[stage]);
    this.root.classList.toggle("ended", this.atEnd);
    this.root.classList.toggle("stalled", stage > 0 && !this.data.stages[stage].decided.length);
    this.pager.show(stage, this.last + 1, { said: this.data.stages[stage].heading });
    this.view.show(stage);
    this.view.handles.forEach((handle, player) => handle?.classList.toggle("chosen", this.isChosen(player)));
    this.fillDrawer();
    this.onChange();
  }

  fillDrawer() {
    refill(this.contents, this.drawers[this.opened]?.content?.(this) ?? []);
  }
}
