// The picture in its frame. It is as large as fits, but never too small to read: it scrolls instead.
// An org chart comes with other views, among them the whole of a folded chart, to pan and zoom.
const PICTURE_NAMES = {
  team: "The team, each above a task, with arrows from monitors",
  org: "The org chart",
  everyone: "The whole org chart",
  departments: "The tree of departments",
  overview: "Every worker by location and round",
};
const SMALLEST_TEXT_PX = 11;
const MOST_SCALE = 2;
const SQUEEZE = 0.4; // how much smaller a small team's picture may get, so as to stay whole
const MOST_SQUEEZED = 8;
const ZOOM_STEP = 1.4;
const ROOM_AROUND_PX = 70;

class PictureView {
  constructor(/** @type {HTMLElement} */ frame, views, { onChoose, decorate }) {
    this.frame = frame;
    this.views = views;
    this.onChoose = onChoose;
    this.decorate = decorate;
    this.name = null;
    this.zoom = 1;
    this.stage = 0;
    this.leastScale = 1;
    this.picture = element("div");
    this.canvas = element("div");
    this.animation = new PictureAnimation(frame);
    frame.onpointerdown = (down) => this.pan(down);
  }

  load(panels, players) {
    this.panels = panels;
    this.players = players;
    const { scrollLeft, scrollTop } = this.frame;
    this.panel = panels.find(({ name }) => name === this.name) ?? panels[0];
    const { kind, spots, card, folds = [] } = this.panel;
    this.picture = element("div", { role: "img", "aria-label": PICTURE_NAMES[kind] });
    this.repaint(this.panel.svg);
    const handleOf = (player) => {
      const title = players[player - 1]?.name ?? "";
      return element("span.handle", { "data-player": player, title, onclick: () => this.onChoose(player) });
    };
    this.handles = (spots?.[0] ?? []).map((spot, player) => spot && handleOf(player));
    const unfolders = folds.map(({ spot, player }) => {
      const handle = element("span.handle", { title: "Show these people", onclick: () => this.unfold(player) });
      return placeHandle(handle, spot, card);
    });
    this.canvas = element("div.canvas", this.picture, this.handles.filter(Boolean), unfolders);
    this.canvas.style.setProperty("--handle", `${200 * this.panel.reach}%`);
    this.decorate(this);
    this.frame.className = `panel ${kind}`;
    this.frame.replaceChildren(this.canvas);
    const words = [...this.picture.querySelectorAll("text")].filter((text) => /\D\D/.test(text.textContent));
    const sizes = new Set(words.map((text) => parseFloat(text.style.fontSize)));
    this.leastScale = Math.min(1, SMALLEST_TEXT_PX / Math.min(...sizes));
    this.offerViews();
    this.show(this.stage);
    this.fit();
    this.frame.scrollTo(scrollLeft, scrollTop);
  }

  // A new picture under the old handles, so that a drag which is under way goes on.
  repaint(svg, stage = this.stage) {
    this.picture.innerHTML = svg;
    showStage(this.picture, stage);
  }

  show(stage) {
    this.stage = stage;
    showStage(this.picture, stage);
    const { spots, card } = this.panel;
    this.handles.forEach((handle, player) => handle && placeHandle(handle, (spots[stage] ?? spots[0])[player], card));
  }

  fit() {
    const { frame, panel } = this;
    const whole = Math.min(frame.offsetWidth / panel.width, frame.offsetHeight / panel.height, MOST_SCALE);
    const squeezed = (panel.columns ?? this.players.length) <= MOST_SQUEEZED && whole > this.leastScale * SQUEEZE;
    const scale = panel.kind === "everyone" ? this.zoom : squeezed ? whole : Math.max(whole, this.leastScale);
    this.canvas.style.width = `${Math.floor(panel.width * scale)}px`;
    if (scale > whole) frame.tabIndex = 0;
    else frame.removeAttribute("tabindex");
  }

  offerViews() {
    const offer = (text, onclick, more = {}) => button(text, onclick, { "data-focus": `view-${text}`, ...more });
    const views = this.panels.map(({ name }) =>
      offer(name, () => this.turnTo(name), { "aria-pressed": name === this.panel.name }),
    );
    const zooms = [
      offer("+", () => this.zoomTo(this.zoom * ZOOM_STEP), { "aria-label": "Zoom in" }),
      offer("−", () => this.zoomTo(this.zoom / ZOOM_STEP), { "aria-label": "Zoom out" }),
      offer("Fit", () => this.zoomTo(0)),
    ];
    refill(this.views, views.length > 1 ? views : [], this.panel.kind === "everyone" ? zooms : []);
  }

  turnTo(name) {
    this.name = name;
    keepingFocus(() => this.load(this.panels, this.players));
    this.follow(0);
  }

  unfold(player) {
    this.zoom = Math.max(this.zoom, 1);
    this.turnTo("Everyone");
    this.follow(player);
  }

  // Brings someone into view, if she is near an edge of the frame or past it.
  follow(player) {
    const { frame, canvas } = this;
    const spot = (this.panel.spots?.[this.stage] ?? this.panel.spots?.[0])?.[player];
    if (!spot) return;
    const scrolled = (at, from, size) =>
      Math.abs(at - from - size / 2) > size / 2 - ROOM_AROUND_PX ? at - size / 2 : from;
    frame.scrollTo(
      scrolled(spot[0] * canvas.offsetWidth, frame.scrollLeft, frame.clientWidth),
      scrolled(spot[1] * canvas.offsetHeight, frame.scrollTop, frame.clientHeight),
    );
  }

  zoomTo(zoom) {
    const { frame, panel } = this;
    const middleX = (frame.scrollLeft + frame.clientWidth / 2) / this.zoom;
    const middleY = (frame.scrollTop + frame.clientHeight / 2) / this.zoom;
    this.zoom = Math.min(Math.max(zoom, frame.clientWidth / panel.width), MOST_SCALE);
    this.fit();
    frame.scrollTo(middleX * this.zoom - frame.clientWidth / 2, middleY * this.zoom - frame.clientHeight / 2);
  }

  // A finger scrolls by itself; a mouse drags the paper.
  pan(down) {
    const { frame } = this;
    const onScrollbar =
      down.target === frame && (down.offsetX >= frame.clientWidth || down.offsetY >= frame.clientHeight);
    if (down.pointerType !== "mouse" || down.target.matches(".handle") || onScrollbar) return;
    const [left, top] = [frame.scrollLeft + down.clientX, frame.scrollTop + down.clientY];
    frame.setPointerCapture(down.pointerId);
    frame.onpointermove = (move) => frame.scrollTo(left - move.clientX, top - move.clientY);
    frame.onlostpointercapture = () => (frame.onpointermove = null);
  }
}
