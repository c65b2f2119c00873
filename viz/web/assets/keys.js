// The keys that step through the rounds. A presenter's clicker sends PageDown and PageUp.
const STEP_KEYS = { Home: "first", ArrowLeft: "back", ArrowRight: "next", End: "last" };
const CLICKER_KEYS = { PageUp: "back", PageDown: "next" };
const LEAST_IN_VIEW_PX = 200;
const steppers = [];

function heightInView({ root }) {
  const { top, bottom } = root.getBoundingClientRect();
  return Math.min(bottom, innerHeight) - Math.max(top, 0);
}

// The stepper that has the focus, or else the one that the page is about, or else the one in view.
function stepperFor(target) {
  const ready = steppers.filter(({ data, parts }) => data && parts.predict.offsetParent);
  return ready.find(({ root }) => root.contains(target)) ?? ready.find(({ ownsPage }) => ownsPage) ??
    ready.find((each) => heightInView(each) > LEAST_IN_VIEW_PX);
}

document.addEventListener("keydown", (event) => {
  const stepper = stepperFor(event.target);
  if (!stepper || event.altKey || event.ctrlKey || event.metaKey) return;
  const inCharge = stepper.ownsPage || stepper.root.contains(event.target);
  const typing = event.target.matches("select, input:not([type=range], [type=checkbox])");
  const hasOwnArrows = typing || event.target.matches("input[type=range], [role=slider], .panel, .scene-frame, .sheet");
  if (event.key in CLICKER_KEYS) {
    // In a longer page, the clicker goes on down the page once the rounds are over.
    const stuck = event.key === "PageDown" ? stepper.atEnd : stepper.stage === 0;
    if (stuck && !stepper.ownsPage) return;
    stepper.go(CLICKER_KEYS[event.key]);
  } else if (event.key in STEP_KEYS && !hasOwnArrows && (inCharge || event.key.startsWith("Arrow"))) {
    stepper.go(STEP_KEYS[event.key]);
  } else if (event.key.toLowerCase() === "p" && inCharge && !typing) {
    stepper.togglePlay();
  } else return;
  event.preventDefault();
});
