// One drawn world under the picture of the tasks: the true states, the reports, and who was paid.
const ROOM_FOR_WORDS_PX = 54;
const ROOM_FOR_A_LETTER = 0.03; // of a strip's length

class WorldView {
  // fetchWorld(seed) gives a new world. Without it, the worlds that came with the page take turns.
  constructor(fetchWorld) {
    Object.assign(this, { fetchWorld, seed: null, index: 0, wanted: null });
    this.toggle = element("button", { "data-focus": "world-toggle", onclick: () => this.want(!this.open) });
    this.count = element("span", { class: "hint" });
    this.scene = element("div", { class: "scene" });
    this.frame = element("div", { class: "scene-frame" }, this.scene);
    this.caption = element("p", { class: "caption", "aria-live": "polite" });
    const another = element("button", { "data-focus": "world-another", onclick: () => this.drawAnother() }, "Draw another");
    const bar = element("div", { class: "world-bar" }, element("b", {}, "One possible world"), another, this.toggle, this.count);
    this.root = element("section", { class: "world", "aria-label": "One possible world" }, bar, this.frame, this.caption);
  }

  // It shows at the start and then makes room for the rounds, unless the reader has said otherwise.
  get open() {
    return this.wanted ?? this.stage === 0;
  }

  load(worlds, tasks) {
    Object.assign(this, { worlds, tasks, index: 0 });
    this.scene.style.minWidth = tasks.ends ? `${tasks.width}px` : "";
    tasks.frame.onscroll = () => (this.frame.scrollLeft = tasks.frame.scrollLeft);
  }

  want(open) {
    this.wanted = open;
    this.show(this.stage);
  }

  async drawAnother() {
    const { worlds } = this;
    if (this.fetchWorld) {
      this.caption.textContent = "Drawing…";
      const world = await this.fetchWorld(Math.floor(Math.random() * 1e9));
      if (worlds !== this.worlds) return; // the design has changed meanwhile
      if (!world) return void (this.caption.textContent = "The server did not answer. Try again.");
      worlds.push(world);
    }
    this.index = this.fetchWorld ? worlds.length - 1 : (this.index + 1) % worlds.length;
    this.want(true);
  }

  show(stage) {
    this.stage = stage;
    this.root.hidden = !this.worlds.length;
    if (this.root.hidden) return;
    this.toggle.textContent = this.open ? "Hide" : "Show";
    this.toggle.setAttribute("aria-expanded", this.open);
    this.count.textContent = this.open && !this.fetchWorld ? `${this.index + 1} of ${this.worlds.length}` : "";
    this.frame.hidden = this.caption.hidden = !this.open;
    if (!this.open) return;
    const byStage = this.worlds[this.index];
    const world = byStage[stage] ?? byStage[0];
    this.scene.replaceChildren(...(world.units ? [this.departments(world)] : this.line(world)));
    this.caption.replaceChildren(...(world.people.length ? this.key() : []), world.text);
    if (this.frame.scrollWidth > this.frame.clientWidth) this.frame.tabIndex = 0;
  }

  key() {
    const entry = (state, text) => element("span", { class: "entry" }, glyph(state), text);
    return [entry("works", "worked: a true report"), entry("shirks", "shirked: a made-up report")];
  }

  line(world) {
    const people = world.people.length ? [this.peopleOnTheLine(world.people)] : [];
    return [
      this.strip("The true state of each task", world.states),
      ...people,
      this.strip("The principal guesses by the nearest report, and is wrong where hatched", world.guesses, world.wrong),
    ];
  }

  strip(title, stretches, wrong) {
    const [left, right] = this.tasks.ends;
    return element("div", { class: "strip", style: `margin: 0 ${100 * (1 - right)}% 0 ${100 * left}%` },
      element("span", { class: "title" }, title),
      stateStrip("AB", stretches, wrong));
  }

  peopleOnTheLine(people) {
    const places = people.map(({ player }) => this.tasks.spots[0][player][0]);
    const gaps = places.toSorted((a, b) => a - b).map((x, index, all) => (index ? x - all[index - 1] : 1));
    const room = Math.min(...gaps) * this.tasks.width;
    const list = element("ul", { class: `people ${room < ROOM_FOR_WORDS_PX ? "crowded" : ""}` });
    people.forEach((person, index) => {
      const item = this.person(person);
      item.style.left = `${100 * places[index]}%`;
      item.style.width = `${Math.min(room, 66)}px`;
      list.append(item);
    });
    return list;
  }

  departments({ units, people }) {
    const staff = (numbers) => (people.length
      ? element("ul", {}, ...numbers.map((number) => this.person(people[number], true)))
      : element("p", {}, `${numbers.length} here`));
    return element("div", { class: "units" },
      element("p", { class: "title" }, "Each unit has a true state, A or B. It may change on the way to a unit inside it, or to a person's task."),
      ...units.map(({ name, state, people: numbers }) => element("div", { class: "unit" },
        element("p", {}, element("b", { class: `state-${state}` }, state), ` ${name}`), staff(numbers))));
  }

  person({ name, report, truth, shirked, wage }, withTruth = false) {
    const state = wage === null ? "principal" : shirked ? "shirks" : "works";
    const pay = wage === null ? [] : [element("span", { class: "word" }, "paid "), wage];
    return element("li", {},
      element("span", { class: "name" }, name),
      element("span", { class: "report" }, glyph(state), element("span", { class: "unseen" }, shirked ? "made up " : "reported "), report),
      ...(withTruth && report !== truth ? [element("span", { class: "untrue" }, `truly ${truth}`)] : []),
      element("span", { class: wage === "0" ? "wage" : "wage paid" }, ...pay));
  }
}
