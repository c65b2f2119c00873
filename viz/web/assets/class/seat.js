// One player's screen: the pay rule, the two buttons, and the world of the period before.
const howToPlay = ([a, b]) => `Each task has a true state, ${a} or ${b}, and nearby tasks tend to share it. You report on yours. ` +
  "Your boss, the principal, cannot check your work, and only sees whose reports agree.";
const WHOLE_TEAM_UP_TO = 8; // a larger team shows only those whose reports bear on the player's pay

class SeatScreen {
  constructor(onChoose) {
    this.countdown = new Countdown(byId("seat-countdown"));
    this.buttons = [...byId("seat").querySelectorAll("[data-action]")];
    for (const button of this.buttons) button.onclick = () => onChoose(button.dataset.action);
  }

  show(view) {
    const { period, seat } = view;
    byId("seat").hidden = false;
    byId("seat-period").textContent = seat ? `Period ${period} of ${view.periods}` : "The game is over";
    byId("seat-place").textContent = view.code ? [view.name, seat && `team ${seat.team}`].filter(Boolean).join(", ") : "";
    byId("seat-total").textContent = view.total;
    this.countdown.set(view);
    byId("seat-choice").hidden = !seat;
    byId("seat-end").hidden = Boolean(seat);
    if (period === this.period) return; // the rest changes only with the period
    Object.assign(this, { period, states: view.states });
    if (seat) this.showRule(view);
    else this.showEnd(view);
    this.showLast(view.last);
  }

  mark(action, status) {
    for (const button of this.buttons) button.setAttribute("aria-pressed", button.dataset.action === action);
    if (byId("seat-status").textContent !== status) byId("seat-status").textContent = status;
  }

  showRule({ seat, period, part, parts }) {
    const fresh = part > 1 && period === parts[part - 1].first;
    byId("seat-rule").classList.toggle("fresh", fresh);
    byId("seat-rule").replaceChildren(
      element("p", {}, ...(fresh ? [element("b", {}, `Part ${part}: a new pay rule. `)] : []),
        "You play ", element("b", {}, seat.role), `, in seat ${seat.worker} of ${seat.size}.`),
      element("p", { class: "pay" }, seat.pay),
      element("p", { class: "odds" }, seat.odds));
    byId("seat-cost").textContent = `Costs ${seat.cost}. Your report is true.`;
  }

  showEnd({ parts, total }) {
    const earned = parts.map((part, index) => element("p", {}, `Part ${index + 1}, ${part.title}: `, element("b", {}, part.total)));
    byId("seat-end").replaceChildren(element("p", { class: "pay" }, `You earned ${total} points.`), ...(parts.length > 1 ? earned : []));
  }

  showLast(last) {
    byId("seat-world").replaceChildren(...(last ? [...this.line(last), this.table(last.people)] : []));
    if (!last) return byId("seat-outcome").replaceChildren(this.period ? howToPlay(this.states) : "");
    const gain = last.payoff === "0" || last.payoff.startsWith("−") ? last.payoff : `+${last.payoff}`;
    byId("seat-outcome").replaceChildren(element("b", { class: last.paid ? "paid" : "" }, `Period ${last.period}: ${gain} points. `), last.text);
    if (!matchMedia("(prefers-reduced-motion)").matches) byId("seat-last").animate({ background: ["#fdf3d7", "#fff"] }, 1500);
  }

  // The true states along the line, with a pin at each person's task.
  line({ stretches, people }) {
    if (!stretches.length) return [];
    const pins = this.shown(people).map(({ at, you, number }) =>
      element("span", { class: you ? "you" : "", style: `left: ${100 * at}%` }, number || "P"));
    return [element("div", { class: "truth" },
      element("p", {}, "The true state along the line of tasks"), stateStrip(this.states, stretches), element("div", { class: "pins", "aria-hidden": true }, ...pins))];
  }

  table(people) {
    const headings = ["Seat", "Did", "Truth", "Report", "Paid"].map((text) => element("th", { scope: "col" }, text));
    const rows = this.shown(people).map(({ number, role, you, monitor, robot, action, state, report, wage }) => element("tr", { class: you ? "you" : "" },
      element("th", { scope: "row" }, element("span", { class: "pin" }, number || "P"), role, element("small", {}, you ? " you" : robot ? " robot" : "")),
      element("td", {}, ...(action ? [glyph(`${action}s`), `${action}ed`] : [])),
      element("td", {}, stateName(this.states, state)),
      element("td", { class: you || monitor ? "compared" : "" }, element("span", {}, stateName(this.states, report))),
      element("td", { class: wage && wage !== "0" ? "paid" : "" }, wage ?? "")));
    return element("table", {}, element("thead", {}, element("tr", {}, ...headings)), element("tbody", {}, ...rows));
  }

  shown(people) {
    const numbered = people.map((person, number) => ({ ...person, number }));
    return people.length <= WHOLE_TEAM_UP_TO + 1 ? numbered : numbered.filter(({ you, monitor, number }) => you || monitor || !number);
  }
}
