// One drawn world: the true states, the reports, and who was paid.
class WorldDrawer {
  label = "One possible day";

  // fetchWorld(seed) gives a new world. Without it, the worlds that came with the page take turns.
  constructor(fetchWorld) {
    this.fetchWorld = fetchWorld;
    this.index = 0;
    this.problem = "";
  }

  async drawAnother(/** @type {Stepper} */ stepper) {
    const { worlds } = stepper.data;
    const world = await this.fetchWorld?.(randomSeed());
    if (worlds !== stepper.data.worlds) return; // the design has changed meanwhile
    this.problem = this.fetchWorld && !world ? "The server did not answer. Try again." : "";
    this.index = world ? worlds.push(world) - 1 : (this.index + 1) % worlds.length;
    stepper.fillDrawer();
  }

  content(/** @type {Stepper} */ stepper) {
    const { worlds, states } = stepper.data;
    const byStage = worlds[this.index] ?? worlds[0];
    const world = byStage[stepper.stage] ?? byStage[0];
    const count = this.fetchWorld ? "" : ` ${this.index + 1} of ${worlds.length}`;
    const another = button("Draw another", () => this.drawAnother(stepper), { "data-focus": "another" });
    return [
      element("p", another, element("span.hint", this.problem || count)),
      element("div.scene", world.units ? this.departments(world, states) : this.line(world, states)),
      world.noisemaker ? element("p.made-up", glyph("noisemaker"), world.noisemaker) : "",
      element("p.caption", world.text),
    ];
  }

  line({ states: stretches, guesses, wrong, tasks, people }, states) {
    const pins = tasks.map((at, number) => element("span", { style: `left: ${100 * at}%` }, number || "P"));
    return [
      element("p.hint", "The true state of each task"),
      stateStrip(states, stretches),
      element("div.pins", { "aria-hidden": true }, pins),
      element("p.hint", "The principal's guess by the nearest report, hatched where wrong"),
      stateStrip(states, guesses, wrong),
      people.length ? this.table(people.map((person, number) => this.row(person, number, states))) : "",
    ];
  }

  departments({ units, people }, states) {
    const rows = units.map(({ name, state, people: staff }) => {
      const heading = `${name}: ${stateName(states, state)}${people.length ? "" : `, ${staff.length} here`}`;
      const members = people.length ? staff.map((number) => this.row(people[number], number, states)) : [];
      return [element("tr.unit", element("th", { colspan: 4 }, heading)), members];
    });
    const hint = "Each unit has a true state. It may change on the way to a unit inside it, or to a person's task.";
    return [element("p.hint", hint), this.table(rows)];
  }

  table(rows) {
    return headedTable(["Who", "Did", "Report", "Paid"], rows);
  }

  row({ name, report, truth, shirked, wage }, number, states) {
    const writer = shirked ? glyph("noisemaker") : "";
    const fault = report === truth ? "" : element("small", shirked ? "false" : "erred");
    return element(
      "tr.person",
      element("th", { scope: "row" }, element("span.pin", number || "P"), name),
      element("td", number ? [glyph(shirked ? "shirks" : "works"), shirked ? "shirked" : "worked"] : ""),
      element("td", writer, stateName(states, report), fault),
      element("td", { class: wage === "0" ? "" : "paid" }, wage ?? ""),
    );
  }
}
