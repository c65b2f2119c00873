// One part's play: the share who worked in each period, over all seats and in each.
const ROBOT_ROWS = { work: "who first expect work", shirk: "who first expect shirking" };

const PERIODS_ACROSS = 16; // more than this fit on a projector only in narrow columns

function percent(share) {
  return `${Math.round(100 * share)}%`;
}

// In the debrief, `theory` adds the elimination's verdict on each seat, and robots on their own.
function sharesTable(part, number, current, theory) {
  const periods = Array.from({ length: part.last - part.first + 1 }, (_, index) => part.first + index);
  const row = (name, note, cell, attributes = {}) => element("tr", attributes,
    element("th", { scope: "row" }, element("b", {}, name), " ", element("small", {}, note)), ...periods.map((_, index) => cell(index)));
  const played = (cell) => (index) => (part.shares[index] ? cell(part.shares[index], index) : element("td"));
  const heads = periods.map((period, index) => element("th", { scope: "col", class: period === current ? "now" : "" },
    ...(part.shares[index]?.slump ? [element("small", {}, "slump")] : []), String(period)));
  const robots = Object.entries(theory?.robots ?? {}).map(([start, shares]) =>
    row("Robots alone", ROBOT_ROWS[start], (index) => barCell(shares[index]), { class: "robots" }));
  const seats = part.seats.map(({ role, pay }, seat) =>
    row(role, theory ? `Theory: ${theory.predictions[seat]}` : pay, played(({ seats: each }) => shadedCell(each[seat]))));
  const byRobots = part.shares.reduce((sum, each) => sum + each.robots, 0) / part.shares.length;
  return element("section", { class: periods.length > PERIODS_ACROSS ? "long" : "", style: `--periods: ${periods.length}` },
    element("h2", {}, `Part ${number}: ${part.title}`),
    element("div", { class: "sideways", tabindex: 0, role: "group", "aria-label": `The share who worked in part ${number}` }, element("table", {},
      element("thead", {}, element("tr", {}, element("th", { scope: "col" }, "Period"), ...heads)),
      element("tbody", {}, row("The class", "% who worked", played(({ all }) => barCell(all)), { class: "everyone" }), ...seats, ...robots))),
    element("p", {}, theory ? `${theory.verdict} ${theory.pay} ` : "", element("small", {}, byRobots ? `Robots made ${percent(byRobots)} of the class's choices.` : "")));
}

// A table that is too wide scrolls, and should rest on what has just happened.
function showLatestPeriods() {
  for (const frame of document.querySelectorAll(".sideways")) {
    const now = frame.querySelector(".now");
    frame.scrollLeft = now ? now.offsetLeft + 3 * now.offsetWidth - frame.clientWidth : frame.scrollWidth;
  }
}

function figure(share) {
  return element("span", {}, String(Math.round(100 * share)), element("span", { class: "sign" }, "%"));
}

function barCell(share) {
  return element("td", { class: "column" }, figure(share), element("i", { style: `--share: ${share}` }));
}

// Blue where most worked, and orange where most shirked.
function shadedCell(share) {
  const strength = Math.abs(2 * share - 1);
  const colour = share > 0.5 ? `rgb(0 101 160 / ${0.5 * strength})` : `rgb(230 120 40 / ${0.4 * strength})`;
  return element("td", { style: `background: ${colour}` }, figure(share));
}
