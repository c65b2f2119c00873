// One player's screen. It shows the open period, or first what a new part changes, or at last her ending.
function paragraphs(texts) {
  return texts.map((text) => element("p", text));
}

function signed(points) {
  return points === "0" || points.startsWith("−") ? points : `+${points}`;
}

function othersNote({ others }) {
  return others ? ` (${others} ${others === 1 ? "other" : "others"} not shown)` : "";
}

function ignoreHeldEnter(/** @type {HTMLElement} */ area) {
  area.addEventListener("keydown", (event) => event.repeat && event.key === "Enter" && event.preventDefault());
}

class SeatScreen {
  // A game that comes `beforeABet` tells neither averages nor luck, since those are the bet's answer.
  constructor(onChoose, { beforeABet = false, onReady = () => {} } = {}) {
    this.beforeABet = beforeABet;
    this.knowsTheStory = beforeABet;
    this.buttons = [...byId("seat").querySelectorAll("[data-action]")];
    for (const button of this.buttons) button.onclick = () => onChoose(button.dataset.action);
    byId("seat-ready").onclick = () => {
      this.readyFor = this.view.part;
      onReady();
      this.show(this.view);
      this.buttons[0].focus({ preventScroll: true });
    };
    // Ready gives its place and its focus to the choices, so a second tap or a held key would choose.
    ignoreDoubleTaps(byId("seat"), "#seat-ready");
    ignoreHeldEnter(byId("seat"));
  }

  show(view) {
    const { period, seat, change } = (this.view = view);
    const briefing = Boolean(change) && this.readyFor !== view.part;
    const inRoom = seat ? `${view.name}, as ${seat.role} in team ${seat.team}` : view.name;
    setTexts({
      "seat-period": seat ? `Period ${period} of ${view.periods}` : "The game is over",
      "seat-place": view.code ? inRoom : seat ? `You play ${seat.role}` : "",
      "seat-total": view.total,
    });
    setVisible({ seat: true, "seat-change": briefing, "seat-choice": seat && !briefing, "seat-end": !seat });
    const moment = JSON.stringify([period, briefing, view.ending?.place]);
    if (moment === this.moment) return;
    this.moment = moment;
    if (briefing) this.showChange(view);
    else if (seat) this.showPeriod(view);
    else refill(byId("seat-end"), endingOf(view, { withLuck: !this.beforeABet }));
  }

  // For a new game, or another room.
  forget() {
    this.moment = this.readyFor = null;
  }

  mark(action, status) {
    for (const button of this.buttons) button.setAttribute("aria-pressed", button.dataset.action === action);
    setTexts({ "seat-status": status });
  }

  showChange({ change, seat, part, parts, last }) {
    const picture = (label, shown) => {
      const row = teamRow(shown, { you: seat.worker, changed: change.links });
      return element("div", element("p.label", label, othersNote(shown)), row);
    };
    refill(byId("seat-news"), [
      element("h2", `Part ${part}. ${change.headline}`),
      change.links.length ? picture(`Before: ${parts[part - 2].title}`, change.before) : "",
      picture(`Now: ${parts[part - 1].title}`, seat.picture),
      element("p.pay", change.details[0]),
      paragraphs(change.details.slice(1)),
      element("p.label", `Period ${last.period} gave you ${last.payoff} points.`),
    ]);
  }

  showPeriod(view) {
    const { seat, tale, last, found, states } = view;
    // A new part starts with a blank picture, since its arrows are not those of the last period.
    const people = last && last.period >= view.parts[view.part - 1].first ? last.people : null;
    const reported = (person) => {
      const { report, state, payoff, robot } = people[person];
      const title = state ? `A ${report === state} report` : "A report";
      return [
        element(`span.report.state-${report}`, { title }, stateName(states, report)),
        element("span.payoff", payoff ? signed(payoff) : ""),
        element("small", robot ? "robot" : ""),
      ];
    };
    const shirkers = people ? people.flatMap(({ action }, person) => (action === "shirk" ? [person] : [])) : found;
    const did = (person) => (shirkers.includes(person) ? "shirk" : "work");
    const shown = shirkers && {
      stateOf: (person) => `${did(person)}s`,
      under: (person) => [
        element("span.did", person && (people || person !== seat.worker) ? `${did(person)}ed` : "\u00a0"),
        people ? reported(person) : "",
      ],
    };
    const opening = last || this.knowsTheStory ? "Your pay depends on whoever points at you" : tale.gist;
    const arrival = found ? "How your team stood before you joined" : opening;
    const label = people ? "Last period: who worked, their reports and points" : arrival;
    const picture = teamRow(seat.picture, { you: seat.worker, ...shown });
    refill(byId("seat-world"), element("p.label", label, othersNote(seat.picture)), picture);
    const outcome = last && [element("b", `Period ${last.period}: ${signed(last.payoff)} points. `), last.text];
    refill(byId("seat-outcome"), last ? element("p", outcome) : []);
    const odds = this.beforeABet ? element("p", seat.odds) : this.averages(seat, shirkers);
    refill(byId("seat-rule"), element("p.pay", seat.pay), odds);
    byId("seat-more").hidden = this.beforeABet;
    refill(byId("seat-story"), paragraphs([...tale.story, seat.odds]), this.truth(last, states));
    setTexts({
      "seat-question": tale.question,
      "seat-work": `${tale.work}: costs ${seat.cost}`,
      "seat-shirk": `${tale.shirk}: free`,
    });
    if (last && !matchMedia("(prefers-reduced-motion)").matches)
      byId("seat-outcome").animate({ background: ["#fdf3d7", "#fff"] }, 1500);
  }

  // The case that came about in the last period stands out.
  averages({ averages, monitors }, shirkers) {
    const shirked = shirkers && String(monitors.filter((person) => shirkers.includes(person)));
    const rows = averages.map((row) => {
      const lately = averages.length > 1 && row.shirkers.some((each) => String(each) === shirked);
      const cells = ["work", "shirk"].map((action) => element(row.better === action ? "td.better" : "td", row[action]));
      return tableRow(row.case, cells, lately ? { class: "lately" } : {});
    });
    return headedTable(["Points on average, after costs", "Work", "Shirk"], rows);
  }

  truth(last, states) {
    if (!last?.stretches.length) return [];
    const you = element("span", { style: `left: ${100 * last.people.find((person) => person.you).at}%` }, "You");
    const label = element("p.label", `The true states in period ${last.period}`);
    const pins = element("div.pins", { "aria-hidden": true }, you);
    return element("div.truth", label, stateStrip(states, last.stretches), pins);
  }
}
