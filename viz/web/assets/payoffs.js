// A worker's payoff table. Cases are struck out as her monitors are decided, and then a row is.
const PAYOFF_ROWS = [["work", "Work"], ["shirk", "Shirk"], ["gain", "Gain from working"]];

function payoffTable({ columns, eliminated }) {
  const struckIf = (struck) => (struck ? { class: "struck" } : {});
  const said = (text) => element("span", { class: "unseen" }, text);
  const heads = columns.map(({ actions, reports, struck_in: round }) => element("th", { scope: "col", ...struckIf(round) },
    element("span", {}, actions), element("small", {}, reports), round ? said(`, struck out in round ${round}`) : ""));
  const rows = PAYOFF_ROWS.map(([strategy, name], index) => {
    const out = strategy === eliminated;
    return element("tr", { class: strategy },
      element("th", { scope: "row", ...struckIf(out) }, element("span", {}, name), out ? said(", struck out") : ""),
      ...columns.map((column) => element("td", struckIf(out || column.struck_in), element("span", {}, column.cells[index]))));
  });
  return element("table", { class: "payoffs" },
    element("thead", {}, element("tr", {}, element("th", { scope: "col" }, "Expected payoff if…"), ...heads)),
    element("tbody", {}, ...rows));
}
