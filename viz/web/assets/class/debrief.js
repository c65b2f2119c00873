// The debrief, a screen at a time: the result beside the theory, the seats, and each part's elimination.
const MOST_SIDE_BY_SIDE = 2; // parts

class Debrief {
  // Closing it calls `leave`. So does going on from the last screen, with a button named `leaving`.
  // `onTurn` hears of each place in it, at which it can be opened again.
  constructor(leaving, leave, /** @type {(place: object) => void} */ onTurn = () => {}) {
    this.leaving = leaving;
    this.leave = leave;
    this.onTurn = onTurn;
    this.root = byId("debrief");
    /** @type {any[]} */
    this.screens = [];
    this.pager = new Pager(this, "Screen");
    this.rounds = new Stepper(byId("debrief-rounds"), {
      paged: false,
      fetchWorld: (seed) => fetchWorld(this.screen.theory.scenario, seed),
      onChange: () => this.showPager(),
    });
    const wayOut = { class: "close leaves", title: "Escape", "aria-label": "Close the debrief" };
    this.pager.root.append(button("Close", () => this.close(), wayOut));
    ignoreDoubleTaps(document.body, "#debrief .leaves");
    listenForKeys(this);
    addEventListener("resize", () => this.root.hidden || this.placePager());
    // Captured, since the stepper would shut its drawer first, and one press would then shut both.
    addEventListener("keydown", ({ key, repeat }) => key === "Escape" && !repeat && this.escape(), { capture: true });
  }

  open(data, { screen = 0, stage = 0 } = {}) {
    const parts = data.parts.filter(({ played }) => played);
    const apart = parts.some(({ played }) => played.picture.card) || parts.length > MOST_SIDE_BY_SIDE;
    this.screens = [
      this.result(data.headline, parts),
      ...(apart ? parts.map((part) => [part]) : [parts]).map((some) => this.seats(some)),
      ...parts.map((theory) => ({ theory })),
    ];
    this.root.hidden = false;
    const known = [screen, stage].every((each) => Number.isInteger(each) && each >= 0) && screen < this.screens.length;
    if (known) this.turnTo(screen, stage);
    else this.turnTo(0);
  }

  get screen() {
    return this.screens[this.index];
  }

  result(headline, parts) {
    const panel = ({ played }) => [curvesFrame(played), element("p", `${played.expectation} ${played.result}`)];
    const aside = "In theory, each of you does what would have paid best last period.";
    return { name: "result", headline, aside, parts, panel };
  }

  seats(parts) {
    const panel = ({ played }) => {
      const soFar = { ...played, last: played.first + played.shares.length - 1 };
      return [
        seatsPicture(soFar, played.overall, { blank: true }),
        element("p.quiet", played.figures, omittedLinksNote(played.picture)),
        element("p", `${played.principal} ${played.stand_ins}`),
      ];
    };
    const inRows = parts.filter(({ played }) => !played.picture.card);
    const periods = inRows.flatMap(({ played }) => played.shares);
    const notes = [
      periods.length && "Each bar is a period.",
      periods.some(({ slump }) => slump) && "A striped one is a slump.",
      periods.some(({ slump, seats }) => !slump && seats.includes(null)) && "In a grey one, only robots had the seat.",
    ];
    const { played } = parts.filter((part) => part.played.figures).pop() ?? parts.at(-1);
    return { name: "seats", headline: played.seats, aside: notes.filter(Boolean).join(" "), parts, panel };
  }

  go(where) {
    const { index, screens, rounds } = this;
    const stepping = this.screen.theory && (where === "next" ? !rounds.atEnd : where === "back" && rounds.stage > 0);
    if (stepping) rounds.go(where);
    else if (where === "next" && index === screens.length - 1) this.close();
    else if (where === "back" && !index) this.close();
    else this.turnTo(indexAfter(where, index, screens.length - 1));
  }

  // Escape shuts the innermost thing that is open.
  escape() {
    if (this.root.hidden || document.querySelector("dialog[open]")) return;
    const { rounds } = this;
    if (this.screen.theory && (rounds.opened || rounds.parts.more.open)) rounds.openAndFocus(null);
    else this.close();
  }

  hide() {
    this.rounds.pause();
    this.root.hidden = true;
  }

  close() {
    this.hide();
    this.leave();
  }

  // Going back to a part's elimination arrives at its end.
  turnTo(index, stage = index === this.index - 1 ? Infinity : 0) {
    this.rounds.pause();
    this.index = index;
    const { name, headline, aside, parts, panel, theory } = this.screen;
    setVisible({ "debrief-page": !theory, "debrief-rounds": theory });
    this.placePager();
    if (theory) {
      this.rounds.parts.frame.after(byId("debrief-coins"));
      byId("debrief-coins").textContent = theory.coins;
      Object.assign(this.rounds, { opened: null, selected: null }).load(theory.stepper, stage);
    } else {
      setTexts({ "debrief-headline": headline, "debrief-aside": aside });
      byId("debrief-panels").className = `panels ${name} ${parts.length > MOST_SIDE_BY_SIDE ? "many" : ""}`;
      const sections = parts.map((part) => element("section", element("h2", part.played.title), panel(part)));
      refill(byId("debrief-panels"), sections);
      byId("debrief-panels").scrollTo(0, 0);
    }
    this.showPager();
  }

  placePager() {
    this.pager.moveTo(this.screen.theory ? this.rounds.parts.bar : byId("debrief-bar"), byId("debrief-bar"));
  }

  showPager() {
    const { index, screens, pager, rounds } = this;
    if (this.root.hidden) return;
    const atEnd = index === screens.length - 1 && rounds.atEnd;
    pager.show(index, screens.length, { first: false, last: false });
    pager.next.textContent = atEnd ? this.leaving : "Next";
    pager.next.classList.toggle("leaves", atEnd);
    pager.back.classList.toggle("leaves", index === 0);
    this.onTurn({ screen: index, stage: this.screen.theory ? rounds.stage : 0 });
  }
}
