// The end of the game for one player: her points, her place, what she did, and how much was luck.
const CHOOSERS = { slump: "slump", robot: "robot", choice: "" };

function endingOf({ code, total, parts, history, ending }, { withLuck }) {
  if (!ending) return [element("h2", "The game ended before you had a turn.")];
  const periods = ({ first, last }) => history.filter(({ period }) => first <= period && period <= last);
  const item = ({ period, action, chooser, payoff }) => {
    const did = [glyph(`${action}s`), element("span.unseen", `${action}ed`)];
    const got = [element("b", signed(payoff)), element("small", CHOOSERS[chooser])];
    return element("li", { title: `Period ${period}` }, did, got);
  };
  const played = parts.filter((part) => periods(part).length);
  const lists = played.map((part, index) => [
    element("p.label", parts.length > 1 ? ending.parts[index].title : "Period by period"),
    element("ol.history", periods(part).map(item)),
  ]);
  const rows = ending.parts.map(({ title, worth, luck, earned }) =>
    tableRow(title, element("td", worth), element("td", luck), element("td", earned)),
  );
  const luck = [element(code ? "p" : "p.pay", ending.luck), headedTable(["Points", "Choices", "Luck", "In all"], rows)];
  return [
    element("h2", `You earned ${total} points.`),
    code ? element("p.pay", ending.place) : "",
    lists,
    element("p.label.key", glyph("works"), "you worked ", glyph("shirks"), "you shirked"),
    withLuck && ending.luck ? luck : "",
  ];
}
