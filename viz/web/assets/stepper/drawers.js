// What opens beside the picture on request. Each drawer has a label, and gives its content for the stage.
const MOST_CHIPS = 32;
const MOST_CHIPS_OVER_A_TABLE = { roomy: 12, cramped: 5 }; // more would push it out of sight
const PAYOFF_COLUMNS = { work: "Work", shirk: "Shirk", gain: "Gain" };

// A button for each worker or, in a large team, a list to pick from.
function workerPicker(/** @type {Stepper} */ stepper, isChosen, { isOpen = (_player) => true, most = MOST_CHIPS }) {
  const { players } = stepper.data;
  if (players.length > most) {
    const options = players.map(({ name }, index) => new Option(name, index + 1, false, isChosen(index + 1)));
    options.sort((one, other) => one.text.localeCompare(other.text));
    const onchange = ({ target }) => stepper.find(Number(target.value));
    const attributes = { "aria-label": "Find a worker", "data-focus": "finder", onchange };
    return element("select", attributes, new Option("Find a worker…", "0"), options);
  }
  const chips = players.map(({ name }, index) => {
    const player = index + 1;
    const attributes = { "aria-pressed": isChosen(player), "data-focus": `chip-${player}` };
    const chip = button([glyph(stepper.stateOf(player)), name], () => stepper.choose(player), attributes);
    chip.disabled = !isOpen(player);
    return chip;
  });
  return element("div.chips", { role: "group", "aria-label": "Workers" }, chips);
}

// Cases are struck out as a worker's monitors are decided, and then a strategy is.
function payoffTable({ columns: cases, eliminated }) {
  const struck = (said) => [{ class: "struck" }, said ? element("span.unseen", said) : ""];
  const columns = Object.entries(PAYOFF_COLUMNS);
  const heads = columns.map(([key, name]) => [element("span", name), key === eliminated ? struck(", struck out") : ""]);
  const rows = cases.map(({ actions, reports, cells, struck_in: round }) =>
    tableRow(
      [element("span", actions), element("small", reports), round ? struck(`, struck out in round ${round}`) : ""],
      columns.map(([key], index) => element("td", cells[index], round || key === eliminated ? struck() : "")),
    ),
  );
  return Object.assign(headedTable(["On average", ...heads], rows), { className: "payoffs" });
}

// It follows whom the rounds are about, until the reader picks someone.
class WhyDrawer {
  label = "Why?";

  content(/** @type {Stepper} */ stepper) {
    const { data, stage } = stepper;
    const player = stepper.selected ?? (data.stages[stage].about || data.stages[stage + 1]?.about || 1);
    const { name, contract, cost, alike } = data.players[player - 1];
    const table = stepper.tableOf(player, stage);
    const cramped = stepper.stacked || innerHeight <= SHORT_PX;
    const hints = [
      table.omission,
      alike.length && `How often honest reports agree: with ${alike.join(", with ")}.`,
      stepper.atEnd && `${data.cost} ${data.structure}`,
    ];
    return [
      workerPicker(stepper, (each) => each === player, {
        most: MOST_CHIPS_OVER_A_TABLE[cramped ? "cramped" : "roomy"],
      }),
      element("p", element("b", name), ` is paid ${contract.join("; ")}. Working costs ${cost}.`),
      payoffTable(table),
      element("p", table.outlook),
      hints.filter(Boolean).map((hint) => element("p.hint", hint)),
    ];
  }
}

// The scale is logarithmic on both sides of zero, or a gain of 0.0001 could not be seen beside a loss of 0.2.
class GainsDrawer {
  label = "Gain from working";

  content(/** @type {Stepper} */ stepper) {
    const { players } = stepper.data;
    const allGains = players.flatMap(({ tables }) => tables.flatMap(({ gains }) => gains));
    const sizes = allGains.filter(Boolean).map((gain) => Math.log(Math.abs(gain)));
    const [most, least] = [Math.max(...sizes), Math.min(...sizes) - 1];
    const length = (gain) => 8 + (40 * (Math.log(Math.abs(gain)) - least)) / (most - least);
    const at = (gain) => 50 + (gain && Math.sign(gain) * length(gain));
    const rows = players.map(({ name }, index) => {
      const state = stepper.stateOf(index + 1);
      const { gains, span } = stepper.tableOf(index + 1, stepper.stage);
      const [worst, best] = gains;
      const bar = element("i", { class: state, style: `left: ${at(worst)}%; width: ${at(best) - at(worst)}%` });
      return tableRow([glyph(state), name], element("td.range", bar), element("td", span));
    });
    const reading =
      "Each bar runs from the worst case that is left to the best. One that lies wholly right of the line makes its worker sure to work, now or in the next round.";
    return [element("p", reading), element("table.gains", rows), element("p.hint", "Bars are on a log scale.")];
  }
}

class PredictDrawer {
  label = "Predict";
  picks = new Set();
  feedback = [];

  reset() {
    this.picks.clear();
    this.feedback = [];
  }

  toggle(player) {
    if (!this.picks.delete(player)) this.picks.add(player);
  }

  content(/** @type {Stepper} */ stepper) {
    if (stepper.atEnd) return this.feedback;
    const isPicked = (player) => this.picks.has(player);
    const label = this.picks.size ? "Show the answer" : "Nobody. Show the answer";
    return [
      this.feedback,
      element("p", `Who becomes sure to work, or to shirk, in round ${stepper.stage + 1}? Pick everyone who does.`),
      workerPicker(stepper, isPicked, { isOpen: (player) => stepper.stateOf(player) === "undecided" }),
      button(label, () => stepper.go("next"), { class: "primary", "data-focus": "reveal" }),
    ];
  }

  // Marks the picks against a round. Someone's reason for staying undecided is her outlook before it.
  judge(/** @type {Stepper} */ stepper, round) {
    const { stages, players } = stepper.data;
    const { decided } = stages[round];
    const wrong = [...this.picks].filter((player) => !decided.includes(player));
    const right = !wrong.length && decided.length === this.picks.size;
    const why = (player, outcome, stage) =>
      element("p", element("b", `${players[player - 1].name} ${outcome}. `), stepper.tableOf(player, stage).outlook);
    this.picks.clear();
    const stall = decided.length ? "" : " Nobody is decided, so the reasoning stalls.";
    const lines = [
      element("p", element("b", right ? "Right." : "Not quite."), stall),
      decided.slice(0, MOST_CHIPS).map((player) => why(player, "is decided", round)),
      wrong.map((player) => why(player, "stays undecided", round - 1)),
    ];
    this.feedback = [element(`div.card.feedback.${right ? "good" : "bad"}`, { role: "status" }, lines)];
  }
}
