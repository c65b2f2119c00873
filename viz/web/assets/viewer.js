// A large org chart comes twice: folded to fit the page, and whole, to pan and zoom.
const ZOOM_STEP = 1.4;
const MOST_ZOOM = 2;

class ChartViewer {
  constructor(tools) {
    Object.assign(this, { tools, whole: false, zoom: 1, scrolled: [0, 0] });
    const button = (name) => tools.querySelector(`[data-view="${name}"]`);
    this.toggle = button("toggle");
    this.toggle.onclick = () => (this.whole ? this.show(false) : this.goTo(0));
    button("in").onclick = () => this.zoomTo(this.zoom * ZOOM_STEP);
    button("out").onclick = () => this.zoomTo(this.zoom / ZOOM_STEP);
    button("fit").onclick = () => this.zoomTo(0);
  }

  load(panels) {
    this.folded = panels.find(({ kind }) => kind === "org");
    this.everyone = panels.find(({ kind }) => kind === "everyone");
    this.tools.hidden = !this.everyone;
    if (!this.everyone) return;
    const { frame } = this.everyone;
    this.folded.frame.before(this.tools);
    for (const { spot, player } of this.folded.folds) {
      const fold = element("span", { class: "handle card-handle", title: "Show these people", onclick: () => this.goTo(player) });
      placeHandle(fold, spot, this.folded.card);
      this.folded.canvas.append(fold);
    }
    frame.onpointerdown = (down) => this.pan(down);
    frame.onscroll = () => (this.scrolled = [frame.scrollLeft, frame.scrollTop]);
    this.show(this.whole);
    frame.scrollTo(...this.scrolled);
  }

  show(whole) {
    this.whole = whole;
    this.folded.frame.hidden = whole;
    this.everyone.frame.hidden = !whole;
    this.everyone.canvas.style.width = `${this.everyone.width * this.zoom}px`;
    this.toggle.textContent = whole ? "Fold the chart" : "Show everyone";
    this.tools.classList.toggle("whole", whole);
  }

  // Brings someone into view, unfolding the chart if she is folded away.
  find(player) {
    if (this.everyone && (this.whole || !this.folded.handles[player])) this.goTo(player);
  }

  goTo(player) {
    this.zoom = Math.max(this.zoom, 1);
    this.show(true);
    this.centreOn(this.everyone.spots[0][player]);
    this.everyone.frame.scrollIntoView({ block: "nearest" });
  }

  zoomTo(zoom) {
    const { frame, canvas, width } = this.everyone;
    const middle = [
      (frame.scrollLeft + frame.clientWidth / 2) / canvas.offsetWidth,
      (frame.scrollTop + frame.clientHeight / 2) / canvas.offsetHeight,
    ];
    this.zoom = Math.min(Math.max(zoom, frame.clientWidth / width), MOST_ZOOM);
    this.show(true);
    this.centreOn(middle);
  }

  centreOn([x, y]) {
    const { frame, canvas } = this.everyone;
    frame.scrollTo(x * canvas.offsetWidth - frame.clientWidth / 2, y * canvas.offsetHeight - frame.clientHeight / 2);
  }

  // A finger scrolls by itself; a mouse drags the paper.
  pan(down) {
    const { frame, canvas } = this.everyone;
    if (down.pointerType !== "mouse" || down.target.matches(".handle") || !canvas.contains(down.target)) return;
    const [left, top] = [frame.scrollLeft + down.clientX, frame.scrollTop + down.clientY];
    frame.setPointerCapture(down.pointerId);
    frame.onpointermove = (move) => frame.scrollTo(left - move.clientX, top - move.clientY);
    frame.onlostpointercapture = () => (frame.onpointermove = null);
  }
}
