// Pictures of the share who worked: in each seat, and as curves over the periods of a part.
function percent(share) {
  return `${Math.round(100 * share)}%`;
}

// A seat's share is that of people. Only where none chose do its robots show, and then apart.
function seatShare(shares, worker) {
  const people = shares?.seats[worker - 1] ?? null;
  const robots = shares?.by_robots.seats[worker - 1] ?? null;
  return { share: people ?? robots, byRobots: people === null && robots !== null };
}

// The team with each seat's share in `shown`, which is one period's or a whole part's, if there is any.
// Over a whole part, a row's bars say more than one shape could, so its people can stay `blank`.
function seatsPicture(part, shown, { pay = [], blank = false }) {
  const stateOf = (worker) => {
    const { share } = seatShare(shown, worker);
    return share === null ? "undecided" : share >= 0.5 ? "works" : "shirks";
  };
  const note = (worker) => {
    const { share, byRobots } = seatShare(shown, worker);
    return share === null ? "" : byRobots ? "robot" : percent(share);
  };
  if (part.picture.card) return teamChart(part.picture, { stateOf, note });
  const under = (worker) => {
    if (!worker) return [];
    const figure = element(seatShare(shown, worker).byRobots ? "span.figure.robots" : "span.figure", note(worker));
    return [figure, seatBars(part, worker), element("small", pay[worker - 1] ?? "")];
  };
  return teamRow(part.picture, blank ? { under } : { stateOf, under });
}

function seatBars({ first, last, shares }, worker) {
  const said = shares.map((each) => percent(seatShare(each, worker).share)).join(", ");
  const bars = Array.from({ length: last - first + 1 }, (_, index) => {
    const { share, byRobots } = seatShare(shares[index], worker);
    const kind = !shares[index] ? "to-come" : shares[index].slump ? "slump" : byRobots ? "robots" : "";
    return element("i", { class: kind, style: `--share: ${100 * (share ?? 0)}%` });
  });
  return element("div.bars", { role: "img", "aria-label": `Period by period: ${said}` }, bars);
}

// The class's curve beside the theory's.
// It is drawn to the size of its frame, so that its letters are as large as the page's. Measures are in ems.
const CURVE_MARGINS = { top: 1.8, right: 4.4, bottom: 2.9, left: 2.6 };
const LETTER_WIDTH = 0.62;
const LINE_HEIGHT = 1.15;
const FIGURE_SIZE = 1.2;
// Where a label may stand beside its point, in half-labels to the right and down. The first is best.
// prettier-ignore
const [ABOVE, BELOW, BESIDE] = [
  [[0, -1], [-1, -1], [1, -1], [0, -2.5]],
  [[0, 1], [1, 1], [-1, 1], [-1, 0], [1, 0]],
  [[1, 0], [1, -1], [1, 1], [0, -1], [0, 1], [1, -2.5], [1, 2.5]],
];
const HALF_STEPS = Array.from({ length: 17 }, (_, step) => step / 2 - 4);
const AROUND = HALF_STEPS.flatMap((across) => HALF_STEPS.map((down) => [across, down])).sort(
  ([x, y], [otherX, otherY]) => Math.hypot(2 * x, y) - Math.hypot(2 * otherX, otherY), // labels are wide
);

function overlap(one, other) {
  const across = Math.abs(one.x - other.x) < (one.width + other.width) / 2;
  return across && Math.abs(one.y - other.y) < (one.height + other.height) / 2;
}

class CurvesPicture {
  constructor({ first, shares, theory, stretch }, /** @type {HTMLElement} */ frame) {
    this.em = parseFloat(getComputedStyle(frame).fontSize);
    this.width = frame.clientWidth;
    this.height = frame.clientHeight;
    this.left = CURVE_MARGINS.left * this.em;
    this.right = this.width - CURVE_MARGINS.right * this.em;
    this.top = CURVE_MARGINS.top * this.em;
    this.floor = this.height - CURVE_MARGINS.bottom * this.em;
    this.step = (this.right - this.left) / shares.length;
    this.first = first;
    this.last = first + shares.length - 1;
    this.slumps = shares.flatMap(({ slump }, index) => (slump ? [first + index] : []));
    this.curves = [
      this.curve("theory", "theory", theory, stretch),
      this.curve(
        "people",
        "you",
        shares.map(({ all }) => all),
        stretch,
      ),
    ];
    this.ink = this.curves.flatMap(({ points }) => this.specksAlong(points));
    /** @type {any[]} */
    this.labels = [];
  }

  x(period) {
    return this.left + this.step * (period - this.first + 0.5);
  }

  y(share) {
    return this.floor - share * (this.floor - this.top);
  }

  // The points of the stretch are those that the sentences have `told` of.
  curve(kind, name, shares, stretch) {
    const all = shares.map((share, index) => ({ share, period: this.first + index }));
    const known = all.filter(({ share }) => share !== null);
    const points = known.map((point) => ({ ...point, x: this.x(point.period), y: this.y(point.share) }));
    return { kind, name, shares, points, told: points.filter(({ period }) => stretch.includes(period)) };
  }

  // Small boxes that cover a line, for labels to keep clear of.
  specksAlong(points) {
    const size = this.em / 3;
    return points.flatMap((from, index) => {
      const to = points[index + 1] ?? from;
      const count = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / size) || 1;
      const at = (part) => ({ x: from.x + part * (to.x - from.x), y: from.y + part * (to.y - from.y) });
      return Array.from({ length: count }, (_, speck) => ({ ...at(speck / count), width: size, height: size }));
    });
  }

  box(text, kind, x, y, size = 1) {
    const [width, height] = [LETTER_WIDTH * (text.length + 1), LINE_HEIGHT].map((ems) => ems * size * this.em);
    return { text, kind, size, x, y, width, height };
  }

  // Of the free places on these sides of the points, it takes the first that is clearest of lines.
  // If none is free, it takes the nearest that is.
  label(text, kind, points, sides, size = 1) {
    const gap = 0.3 * this.em;
    const placesAt = (/** @type {number[]} */ [across, down]) =>
      points.map(({ x, y }) => {
        const box = this.box(text, kind, x, y, size);
        return { ...box, x: x + across * (box.width / 2 + gap), y: y + down * (box.height / 2 + gap) };
      });
    const free = sides.flatMap(placesAt).filter((box) => this.isFree(box));
    const covered = free.map((box) => this.ink.filter((speck) => overlap(box, speck)).length);
    const best = free[covered.indexOf(Math.min(...covered))];
    const place = best ?? AROUND.flatMap(placesAt).find((box) => this.isFree(box)) ?? placesAt(sides[0])[0];
    if (place) this.labels.push(place);
  }

  isFree(box) {
    const fitsAcross = Math.abs(box.x - this.width / 2) <= (this.width - box.width) / 2;
    const fitsDown = Math.abs(box.y - this.height / 2) <= (this.height - box.height) / 2;
    return fitsAcross && fitsDown && !this.labels.some((other) => overlap(box, other));
  }

  labelAxes() {
    const { em, first, last, left, floor } = this;
    const foot = this.height - (LINE_HEIGHT * em) / 2;
    this.labels.push(
      this.box("all", "axis", left / 2, this.top, 0.9),
      this.box("none", "axis", left / 2, floor, 0.9),
      this.box(`period ${first}`, "axis", Math.max(this.x(first), left), foot, 0.9),
    );
    if (last > first) this.labels.push(this.box(String(last), "axis", this.x(last), foot, 0.9));
  }

  // The sentences name a curve's highest and lowest share. Each gets a figure, away from the other curve.
  extremes({ kind, told }, other) {
    const shares = told.map(({ share }) => share);
    const figures = told.length ? [Math.max(...shares), Math.min(...shares)].map(percent) : [];
    return [...new Set(figures)].map((figure) => {
      const points = told.filter(({ share }) => percent(share) === figure).reverse();
      const { share, period } = points[0];
      const theirs = other.shares[period - this.first] ?? 0;
      const above = share === theirs ? kind === "people" : share > theirs;
      return { figure, kind, share, points, sides: above ? [...ABOVE, ...BELOW] : [...BELOW, ...ABOVE] };
    });
  }

  // The outermost choose their places first, or 92% might stand above 100%.
  labelExtremes(theory, people) {
    const outness = ({ share }) => Math.abs(share - 0.5);
    const extremes = [...this.extremes(people, theory), ...this.extremes(theory, people)];
    for (const { figure, kind, points, sides } of extremes.sort((one, other) => outness(other) - outness(one)))
      this.label(figure, kind, points, sides, kind === "people" ? FIGURE_SIZE : 1);
  }

  // Where the curves end together, their names part, each to the side of its own curve.
  labelEnds(theory, people) {
    const [theirs, ours] = [theory, people].map(({ points }) => points.slice(-1));
    const close = ours.length && Math.abs(ours[0].y - theirs[0].y) < LINE_HEIGHT * this.em;
    const down = close ? (ours[0].y > theirs[0].y ? 0.7 : -0.7) : 0;
    this.label(people.name, people.kind, ours, [[1, down], ...BESIDE]);
    this.label(theory.name, theory.kind, theirs, [[1, -down], ...BESIDE]);
  }

  drawing() {
    const { em, step, left, right, top, floor } = this;
    const [theory, people] = this.curves;
    this.labelAxes();
    this.labelEnds(theory, people);
    this.labelExtremes(theory, people);
    const heads = this.slumps.map((period) => ({ x: this.x(period), y: top }));
    this.label("slump", "slump", heads, [...ABOVE, ...BELOW], 0.9);
    const bands = heads.map(({ x }) =>
      svgElement("rect", { class: "slump", x: x - step / 2, y: top, width: step, height: floor - top }),
    );
    const rules = [top, floor].map((y) => svgElement("line", { x1: left, x2: right, y1: y, y2: y }));
    const line = (points, attributes = {}) =>
      svgElement("polyline", { points: points.map(({ x, y }) => `${x},${y}`).join(" ") }, attributes);
    const dots = (points, r) => points.map(({ x, y }) => svgElement("circle", { cx: x, cy: y, r }));
    // Dashes that lay on other dashes would fill their gaps, so the theory's line is drawn in pieces.
    const before = theory.points.filter(({ x }) => x <= (theory.told[0]?.x ?? Infinity));
    const after = theory.points.filter(({ x }) => x >= (theory.told.at(-1)?.x ?? Infinity));
    const theoryEnds = [...theory.told.slice(0, 1), ...theory.points.slice(-1)];
    const curves = [
      svgElement(
        "g",
        { class: "theory" },
        line(before),
        line(after),
        line(theory.told, { class: "told" }),
        dots(theoryEnds, 0.45 * em),
      ),
      svgElement(
        "g",
        { class: "people" },
        line(people.points),
        line(people.told, { class: "told" }),
        dots(people.points, Math.min(0.3 * em, step / 2)),
      ),
    ];
    const labels = this.labels.map(({ text, kind, size, x, y }) =>
      svgElement("text", { class: kind, x, y, "font-size": size * em }, text),
    );
    const said = ({ shares }) => shares.map((share) => (share === null ? "no choice" : percent(share))).join(", ");
    const description = `The share who worked, period by period: ${said(people)}. In theory: ${said(theory)}`;
    return svgElement("svg", { role: "img", "aria-label": description }, bands, rules, curves, labels);
  }
}

function curvesFrame(played) {
  const frame = element("div.curves");
  const watcher = new ResizeObserver(() => {
    if (!frame.isConnected) watcher.disconnect();
    else if (frame.clientWidth) frame.replaceChildren(new CurvesPicture(played, frame).drawing());
  });
  watcher.observe(frame);
  return frame;
}
