// As a picture changes, a mark that is there before and after glides from its old shape to its new one.
const GLIDE_MS = 650;
const NUMBERS = /-?\d+\.?\d*/g;

function showStage(svg, stage) {
  for (const mark of svg.querySelectorAll("[data-stages]")) {
    mark.style.display = mark.dataset.stages.split(" ").includes(String(stage)) ? "" : "none";
  }
}

// What says where a mark is: its shift, and its lines.
function outline(mark) {
  const lines = [...mark.querySelectorAll("path:not([id])")].map((node) => [node, "d"]);
  return [[mark, "transform"], ...lines].map(([node, name]) => ({ node, name, value: node.getAttribute(name) }));
}

class PictureAnimation {
  constructor(/** @type {HTMLElement} */ frame) {
    this.frame = frame;
    this.moves = [];
    this.request = 0;
  }

  get marks() {
    return [...this.frame.querySelectorAll("[data-stages], [data-mark]")].filter((mark) => !mark.style.display);
  }

  // New words and highlights fade in, once the people are on their way.
  through(change) {
    const before = new Set(this.marks);
    const movers = [...before].filter(({ dataset }) => dataset.mark && dataset.mark !== "news");
    const starts = new Map(movers.map((mark) => [mark.dataset.mark, outline(mark)]));
    this.finish();
    change();
    if (!starts.size || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    for (const mark of this.marks) {
      // "person-2.3" is a type who rises out of the spot "person-2", where her others still wait.
      const start =
        starts.get(mark.dataset.mark) ?? (!before.has(mark) && starts.get(mark.dataset.mark?.replace(/\.\d+/g, "")));
      if (start) outline(mark).forEach((end, index) => this.plan(start[index], end));
      else if (!before.has(mark) && (mark.dataset.mark || mark.querySelector("text")))
        mark.animate({ opacity: [0, 0, 1] }, GLIDE_MS);
    }
    this.run(performance.now());
  }

  plan(start, end) {
    const [from, to] = [start?.value ?? "", end.value].map((value) => value.match(NUMBERS)?.map(Number));
    if (from?.length === to.length && start.value !== end.value) this.moves.push({ ...end, from });
  }

  run(began) {
    const share = (performance.now() - began) / GLIDE_MS;
    if (share >= 1) return this.finish();
    const eased = share * share * (3 - 2 * share);
    for (const { node, name, value, from } of this.moves) {
      let index = 0;
      node.setAttribute(
        name,
        value.replace(NUMBERS, (end) => (from[index] + eased * (end - from[index++])).toFixed(2)),
      );
    }
    this.request = requestAnimationFrame(() => this.run(began));
  }

  finish() {
    cancelAnimationFrame(this.request);
    for (const { node, name, value } of this.moves.splice(0)) node.setAttribute(name, value);
  }
}
