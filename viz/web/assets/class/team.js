// The team picture of a game in play, put together from the KIT of marks that the engine drew.
const HALO = 1.4; // in radii
const LONG_NAME = 7; // letters

function shape(tag, attributes, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function mark(name, attributes) {
  return Object.assign(shape("g", attributes), { innerHTML: KIT.marks[name] });
}

// An arrow is solid if the report at its tail is true.
function wireStyle(state) {
  return state === "principal" || state === "works" ? "credible" : "doubtful";
}

function hasLink(links, monitor, worker) {
  return links.some(([j, i]) => j === monitor && i === worker);
}

// Everyone in a row, over her name and whatever `under` gives. Given the links that have `changed`, only those stand out.
function teamRow({ people, names, links, rise }, { stateOf = () => "undecided", you = null, under = () => [], changed = null } = {}) {
  const { step, radius } = KIT;
  const state = (person) => (person ? stateOf(person) : "principal");
  const at = (person) => `translate(${step * people.indexOf(person)} 0)`;
  const arrows = links.map(([monitor, worker]) => {
    const reach = people.indexOf(worker) - people.indexOf(monitor);
    const twin = Math.abs(reach) === 1 && hasLink(links, worker, monitor) ? "twin " : "";
    const style = changed ? "credible" : wireStyle(state(monitor));
    const look = !changed ? style : hasLink(changed, monitor, worker) ? "changed" : "kept";
    return mark(`${style} ${twin}${reach}`, { transform: at(monitor), class: `arrow ${look}` });
  });
  const halo = you ? [shape("circle", { class: "halo", r: HALO * radius, transform: at(you) })] : [];
  const top = Math.max(HALO * radius, rise + 3);
  const [width, height] = [step * people.length, top + HALO * radius];
  const name = (person) => (person === you ? "You" : names[people.indexOf(person)]);
  const said = links.map(([monitor, worker]) => `${name(monitor)} → ${name(worker)}`).join(", ");
  const drawing = shape("svg", { viewBox: `${-step / 2} ${-top} ${width} ${height}`, role: "img", "aria-label": `Who checks whom: ${said}` },
    ...halo, ...arrows, ...people.map((person) => mark(state(person), { transform: at(person) })));
  const columns = people.map((person) => element("li", { "data-state": state(person), class: person === you ? "you" : "" },
    element("b", { class: "name", title: name(person) }, name(person)), ...under(person)));
  const long = names.some((each, index) => people[index] && each.length > LONG_NAME);
  return element("div", { class: `team-row ${long ? "long-names" : ""}`, style: `--people: ${people.length}; --aspect: ${width / height}` }, drawing, element("ol", {}, ...columns));
}

function undrawnWords({ undrawn }) {
  return undrawn ? ` The picture leaves out ${undrawn} of the links by which they check each other.` : "";
}

// An org chart, in which each card has a name and whatever `note` gives.
function teamChart({ people, names, size, card: [width, height], corners, wires }, { stateOf = () => "undecided", note = () => "" } = {}) {
  const state = (person) => (person ? stateOf(person) : "principal");
  const lines = wires.map(([monitor, points]) => shape("polyline", { points: points.join(" "), class: wireStyle(state(monitor)) }));
  const cards = people.map((person, index) => {
    const [[x, y], indent, text] = [corners[index], 0.62 * height, person ? note(person) : ""];
    return shape("g", { transform: `translate(${x} ${y})`, "data-state": state(person) },
      shape("rect", { width, height, rx: 6 }),
      mark(state(person), { transform: `translate(${0.55 * indent} ${height / 2}) scale(${(0.32 * indent) / KIT.radius})` }),
      shape("svg", { x: indent, width: width - indent - 3, height }, // which cuts a long name off
        shape("text", { y: (text ? 0.38 : 0.6) * height, "font-size": 0.3 * height }, names[index]),
        shape("text", { y: 0.85 * height, "font-size": 0.4 * height, class: "figure" }, text)));
  });
  return shape("svg", { class: "team-chart", viewBox: `-2 -2 ${size[0] + 4} ${size[1] + 4}`, role: "group", "aria-label": "The org chart" }, ...lines, ...cards);
}
