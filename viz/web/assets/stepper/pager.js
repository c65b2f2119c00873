// Back, Next and a row of dots, and the keys that do the same. A presenter's clicker sends PageDown and PageUp.
const STEP_KEYS = { Home: "first", ArrowLeft: "back", ArrowRight: "next", End: "last" };
const CLICKER_KEYS = { PageUp: "back", PageDown: "next" };
const TEXT_FIELDS = "input:not([type=range], [type=checkbox])";
const MOST_DOTS = 14;

// Where "first", "back", "next" or "last" leads from an index.
function indexAfter(where, index, last) {
  return clamp({ first: 0, back: index - 1, next: index + 1, last }[where], 0, last);
}

// Never "false", which would overrule a bar that is disabled for a moment.
function setAriaDisabled(/** @type {HTMLElement} */ node, disabled) {
  if (disabled) node.setAttribute("aria-disabled", true);
  else node.removeAttribute("aria-disabled");
}

class Pager {
  // The owner can go("back" or "next"), and turnTo(index). A slider lies over the dots.
  constructor(owner, noun) {
    this.root = copyOfTemplate("pager");
    this.back = this.root.querySelector("button");
    this.next = this.root.querySelector(".next");
    this.dots = this.root.querySelector(".dots");
    this.slider = this.root.querySelector("input");
    this.slider.setAttribute("aria-label", noun);
    this.slider.oninput = () => owner.turnTo(Number(this.slider.value));
    this.back.onclick = () => owner.go("back");
    this.next.onclick = () => owner.go("next");
  }

  // Moving it would drop the focus. `ownBar` is the page's bar, for screens that have no stepper's.
  moveTo(bar, ownBar) {
    const focused = this.root.contains(document.activeElement) && document.activeElement;
    Object.assign(ownBar, { hidden: bar !== ownBar, className: innerWidth < STACKED_PX ? "bar stacked" : "bar" });
    if (this.root.parentElement === bar) return;
    bar.prepend(this.root);
    if (focused) focused.focus();
  }

  show(index, count, { said = `${index + 1} of ${count}`, first = index === 0, last = index === count - 1 }) {
    Object.assign(this.slider, { max: count - 1, value: index });
    this.slider.setAttribute("aria-valuetext", said);
    setAriaDisabled(this.back, first);
    setAriaDisabled(this.next, last);
    this.dots.classList.toggle("many", count > MOST_DOTS);
    const dots = Array.from({ length: count }, (_, dot) => element(dot <= index ? "i.done" : "i"));
    refill(this.dots, dots);
  }
}

// The keys go to the stepper that has the focus, or else to the page's own. One that is hidden gets none.
function listenForKeys(main, ...others) {
  document.addEventListener("keydown", (event) => {
    const owner = others.find(({ root }) => root.contains(event.target)) ?? main;
    const modified = event.altKey || event.ctrlKey || event.metaKey;
    if (!owner.root.offsetHeight || modified || document.querySelector("dialog[open]")) return;
    const typing = event.target.matches(`select, ${TEXT_FIELDS}`);
    const hasOwnArrows = typing || event.target.matches("input[type=range], [role=slider], .panel");
    if (event.key in CLICKER_KEYS) owner.go(CLICKER_KEYS[event.key]);
    else if (event.key in STEP_KEYS && !hasOwnArrows) owner.go(STEP_KEYS[event.key]);
    else if (event.key.toLowerCase() === "p" && !typing) (owner.stepper ?? owner).togglePlay?.();
    else return;
    event.preventDefault();
  });
}
