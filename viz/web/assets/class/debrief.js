function peoplesCurve({ shares }) {
  return ["people", shares.map(({ all }) => all)];
}

// The debrief, a screen at a time: the result, the seats, the robots, and each part's elimination.
class Debrief {
  // After the last screen comes `leave`, on a button named `leaving`.
  constructor(leaving, leave) {
    this.leaving = leaving;
    this.leave = leave;
    this.root = byId("debrief");
    /** @type {any[]} */
    this.screens = [];
    this.curveHeight = 0;
    this.pager = new Pager(this, "Screen");
    this.rounds = new Stepper(byId("debrief-rounds"), {
      paged: false,
      fetchWorld: (seed) => fetchWorld(this.screen.theory.scenario, seed),
      onChange: () => this.showPager(),
    });
    listenForKeys(this);
  }

  open(data) {
    const parts = data.parts.filter(({ played }) => played);
    // Side by side on a squarer screen, curves are narrow and have height to spare.
    const narrow = innerWidth > STACKED_PX && parts.length <= 3 && innerWidth / parts.length < 0.75 * innerHeight;
    this.curveHeight = narrow ? 380 : 230;
    const charted = parts.some(({ played }) => played.picture.card) || parts.length > 2;
    this.screens = [
      this.result(data.headline, parts),
      ...(charted ? parts.map((part) => [part]) : [parts]).map((some) => this.seats(some)),
      this.robots(data.robots, parts),
      ...parts.map((theory) => ({ theory })),
    ];
    this.root.hidden = false;
    this.turnTo(0);
  }

  get screen() {
    return this.screens[this.index];
  }

  result(headline, parts) {
    const panel = ({ played }) => [
      played.picture.card || parts.length > 2 ? "" : teamRow(played.picture),
      curves(played, this.curveHeight, peoplesCurve(played)),
      element("p", played.principal),
      element("p.quiet", played.expectation),
    ];
    return { name: "result", headline, aside: "How much you worked, period by period", parts, panel };
  }

  seats(parts) {
    const panel = ({ played }) => {
      const caption = `The share who worked${played.slumped ? " after the slump" : ""}.${omittedLinksNote(played.picture)}`;
      return [seatsPicture(played, played.overall, { blank: true }), element("p.quiet", caption)];
    };
    const robots = parts.some(({ played }) => played.shares.some(({ seats }) => seats.includes(null)));
    const aside = parts[0].played.picture.card
      ? ""
      : `The bars go period by period. A striped one is a slump${robots ? ", and a grey one is played by robots" : ""}.`;
    return { name: "seats", headline: parts.at(-1).played.seats, aside, parts, panel };
  }

  // Without a slump, robots who begin by shirking show what one would have done.
  robots(headline, parts) {
    const panel = ({ played, robots }) => {
      const slumped = played.shares.some(({ slump }) => slump);
      const lines = [peoplesCurve(played), ["robots", robots.work]];
      if (!slumped) lines.push(["robots unwilling", robots.shirk]);
      const note = slumped ? "" : "You had no slump here. The dotted robots begin as if after one. ";
      return [curves(played, 1.3 * this.curveHeight, ...lines), element("p.quiet", note, played.stand_ins)];
    };
    const aside =
      "A robot does what would have paid best in the period before. The dashed curve is a team of robots, and the solid one is you.";
    return { name: "robots", headline, aside, parts, panel };
  }

  go(where) {
    const { index, screens, rounds } = this;
    const stepping = this.screen.theory && (where === "next" ? !rounds.atEnd : where === "back" && rounds.stage > 0);
    if (stepping) rounds.go(where);
    else if (where === "next" && index === screens.length - 1) this.close();
    else if (where === "back" && !index) this.close();
    else this.turnTo(indexAfter(where, index, screens.length - 1));
  }

  close() {
    this.rounds.pause();
    this.root.hidden = true;
    this.leave();
  }

  turnTo(index) {
    const backwards = index === this.index - 1;
    this.index = index;
    const { name, headline, aside, parts, panel, theory } = this.screen;
    setVisible({ "debrief-page": !theory, "debrief-rounds": theory });
    this.pager.moveTo(theory ? this.rounds.parts.bar : byId("debrief-bar"), byId("debrief-bar"));
    if (theory) {
      this.rounds.parts.frame.after(byId("debrief-coins"));
      byId("debrief-coins").textContent = theory.coins;
      Object.assign(this.rounds, { opened: null, selected: null }).load(theory.stepper, backwards ? Infinity : 0);
    } else {
      setTexts({ "debrief-headline": headline, "debrief-aside": aside });
      byId("debrief-panels").className = `panels ${name} ${parts.length > 2 ? "many" : ""}`;
      const sections = parts.map((part) => element("section", element("h2", part.played.title), panel(part)));
      refill(byId("debrief-panels"), sections);
      byId("debrief-panels").scrollTo(0, 0);
    }
    this.showPager();
  }

  showPager() {
    const { index, screens, pager } = this;
    if (!screens.length) return;
    pager.show(index, screens.length, { first: false, last: false });
    pager.next.textContent = index === screens.length - 1 && this.rounds.atEnd ? this.leaving : "Next";
  }
}
