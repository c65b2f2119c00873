// A lesson is a run of screens. Next goes through the rounds of a screen that has them, and then on.
class Lesson {
  constructor({ id, answer, designs, name, controls, onward }) {
    this.answer = answer;
    this.designs = designs;
    this.onward = onward;
    this.root = document.body;
    this.progress = progressIn(id, frameElement?.getAttribute("data-owner") ?? "");
    this.picked = null;
    this.screens = [...document.querySelectorAll(".screen")];
    this.root.classList.toggle("in-a-room", IN_A_ROOM);
    this.pager = new Pager(this, "Screen");
    ignoreDoubleTaps(this.pager.root, ".next.careful");
    const drawsWorlds = name && ((seed) => fetchWorld(this.exhibit.data.scenario, seed));
    this.exhibit = new Stepper(byId("exhibit"), {
      paged: false,
      fetchWorld: drawsWorlds,
      onChange: () => this.showPager(),
    });
    const onLink = () => this.screen && this.turnTo(this.screens.indexOf(byId("the-challenge")));
    this.challenge = name && new Challenge(name, controls, this.progress, { onStage: () => this.showPager(), onLink });
    this.choices = [...byId("bet").querySelectorAll("button")];
    this.choices.forEach((button, index) => (button.onclick = () => this.pick(index + 1)));
    const sentToChallenge = name && /^#(s=|challenge$)/.test(location.hash);
    const { screen: index = sentToChallenge ? this.screens.indexOf(byId("the-challenge")) : 0, picked } =
      history.state ?? {};
    this.pick(picked);
    this.turnTo(Math.min(index, this.screens.length - 1));
  }

  get screen() {
    return this.screens[this.index];
  }

  // The stepper whose rounds this screen goes through, if it does.
  get stepper() {
    if ("plays" in this.screen.dataset) return this.exhibit;
    const exploring = this.challenge && this.screen === byId("things-to-try");
    return exploring && this.challenge.stepper.data ? this.challenge.stepper : null;
  }

  async go(where) {
    if (IN_A_ROOM) return;
    const { stepper, index, screens } = this;
    if (where === "next" && this.challenge?.inSight?.upToDate === false) {
      const checked = await this.challenge.sandbox.settled();
      const wrong = this.screen === byId("the-challenge") && !this.challenge.solved; // which she should get to see
      if (!checked || wrong || index !== this.index) return;
    }
    const firstRound = Number(this.screen.dataset.stage ?? 0);
    if (where === "next" && stepper && !stepper.atEnd) stepper.go(where);
    else if (where === "back" && stepper?.stage > firstRound) stepper.go(where);
    else if (where === "next" && index === screens.length - 1) location.href = this.onward[1];
    else this.turnTo(indexAfter(where, index, screens.length - 1));
  }

  turnTo(index) {
    const backwards = index < this.index;
    if (index > this.screens.indexOf(byId("bet"))) this.settleBet();
    this.index = index;
    this.remember();
    for (const each of this.screens) each.hidden = each !== this.screen;
    const { design, stage, workbench } = this.screen.dataset;
    byId("exhibit").hidden = !design;
    byId("exhibit").classList.toggle("told", !this.stepper);
    byId("exhibit").classList.toggle("before-the-bet", index < this.screens.indexOf(byId("bet")));
    const editing = workbench !== undefined;
    const mode = this.screen === byId("the-challenge") ? "solving" : "exploring";
    this.challenge?.turnTo(editing ? mode : null);
    const shown = design ? this.exhibit : editing ? this.challenge.stepper : null;
    this.pager.moveTo(shown?.parts.bar ?? byId("bar"), byId("bar"));
    this.exhibit.pause();
    if (design) this.showDesign(this.designs[design], Number(stage), backwards);
    this.showPager();
  }

  // People glide over from the round before, if the rounds play out, or else from the screen before.
  showDesign(design, stage, backwards) {
    const { exhibit } = this;
    Object.assign(exhibit, { opened: null, selected: null });
    exhibit.view.name = null; // a screen's words are about its first view
    if (this.stepper && !backwards) exhibit.load(design, Math.max(stage - 1, 0));
    exhibit.view.animation.through(() => exhibit.load(design, this.stepper && backwards ? Infinity : stage));
  }

  showPager() {
    if (!this.screen) return;
    const { index, screens, pager, stepper } = this;
    const [betting, leaving] = [this.screen === byId("bet"), index === screens.length - 1 && (stepper?.atEnd ?? true)];
    pager.show(index, screens.length, { last: false });
    const afterBet = this.picked ? "See what happens" : "Skip the bet";
    pager.next.textContent = leaving ? this.onward[0] : betting ? afterBet : "Next";
    const waiting = betting ? !this.picked : this.screen === byId("the-challenge") && !this.challenge.solved;
    pager.next.classList.toggle("primary", !waiting);
    // One tap too many would skip the bet, or leave the lesson.
    const careful = [byId("bet"), screens.at(-1)].includes(screens[index + 1]) && (stepper?.atEnd ?? true);
    pager.next.classList.toggle("careful", careful);
  }

  // For a reload, and for Back.
  remember() {
    if (this.screen) replaceHistory({ screen: this.index, picked: this.picked });
  }

  pick(choice) {
    this.picked = this.progress.get().bet ?? choice;
    this.choices.forEach((button, index) => button.setAttribute("aria-pressed", index + 1 === this.picked));
    this.remember();
    this.showPager();
  }

  // A bet is made once. It stands after a reload too.
  settleBet() {
    const { picked, answer, choices } = this;
    if (picked) this.progress.note({ bet: picked });
    for (const button of picked ? choices : []) button.setAttribute("aria-disabled", true);
    const correct = choices[answer - 1].querySelector("span").textContent;
    const verdict = picked === answer ? "You bet right:" : picked ? "Not quite. The answer:" : "The answer:";
    byId("bet-result").textContent = `${verdict} ${correct}`;
    byId("bet-result").className = `result ${picked === answer ? "good" : "bad"}`;
  }
}
