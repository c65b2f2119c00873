// The teacher's page. It is in one of four scenes: lobby, play, question and debrief.
const SETTLING_MS = 700; // so that a double click does not close two periods
const MANY_PLAYERS = 30;
const QUESTION_STEPS = { vote: ["Show the tally", "tally"], tally: ["Show the answer", "answer"], answer: ["Back to the game", "done"] };

function closesByItself(settings) {
  return settings.timer > 0 || settings.auto_close;
}

class Projector {
  constructor(code) {
    Object.assign(this, { code, view: null, debriefing: false, chips: new Map(), drawn: {}, countdown: new Countdown(byId("countdown")) });
    byId("room-code").textContent = code;
    byId("to-join").href = new URL(`join/${code}`, ROOT);
    byId("unlock").onsubmit = (event) => {
      event.preventDefault();
      this.open(byId("key").value.trim());
    };
    byId("next").onclick = () => this.takeStep();
    byId("slump").onclick = () => this.slump();
    byId("pause").onclick = () => this.order("settings", { paused: !this.view.settings.paused });
    byId("drop").onclick = () => this.order("show", { stage: "done" });
    byId("open-debrief").onclick = () => this.openDebrief();
    addEventListener("keydown", (event) => {
      if (event.key !== "PageDown" || !this.view || this.scene === "debrief" || document.querySelector("dialog[open]")) return;
      event.preventDefault();
      if (!event.repeat) this.takeStep();
    });
    attachTools(this);
    const known = roomKeys.all()[code];
    if (known) this.open(known.key);
    else byId("unlock").hidden = false;
  }

  open(key) {
    const onRefusal = ({ error }) => {
      [byId("room").hidden, byId("unlock").hidden, this.view] = [true, false, null];
      byId("refusal").textContent = error;
    };
    if (!/^[\w-]+$/.test(key)) return onRefusal({ error: "That is not the room's key." });
    this.link = new RoomLink(this.code, key, {
      onRefusal,
      onView: (view) => {
        if (!this.view) this.welcome(key);
        this.show(view);
        this.countdown.set(view);
      },
    });
  }

  welcome(key) {
    if (roomKeys.all()[this.code]?.key !== key) rememberRoom(this.code, key);
    [byId("room").hidden, byId("unlock").hidden, byId("key").value] = [false, true, ""];
    new Door(this.link);
    this.debrief = new Debrief(this.link);
  }

  async order(action, body, options) {
    const answer = await this.link.send(action, body, options);
    byId("problem").textContent = answer.error ?? "";
    return answer;
  }

  get scene() {
    return this.view.question ? "question" : this.debriefing ? "debrief" : this.view.period === 0 ? "lobby" : "play";
  }

  // The heading, the count under it, and the one thing to do next.
  script() {
    const { period, periods, part, parts, players, question } = this.view;
    if (question) {
      const [label, stage] = QUESTION_STEPS[question.stage];
      return { heading: question.title, count: `${question.votes} of ${players.length} voted`, label, step: () => this.order("show", { stage }) };
    }
    if (this.debriefing) return { heading: "The class, the robots and the theory", label: "Back to the game", step: () => this.closeDebrief() };
    if (period === null) return { heading: "The game is over", label: "See why", step: () => this.openDebrief() };
    if (period === 0) {
      return { heading: "Scan to join", count: `${players.length} joined`, label: "Start the game", step: () => this.order("advance", { period }) };
    }
    const chosen = players.filter((player) => player.chosen).length;
    return {
      heading: `Period ${period} of ${periods} · Part ${part}: ${parts[part - 1].title}`,
      count: `${chosen} of ${players.length} have chosen`,
      label: `Close period ${period}${chosen < players.length ? " early" : ""}`,
      step: () => this.close(period, players.length && !chosen),
    };
  }

  show(view) {
    this.view = view;
    const { scene } = this;
    const { period, settings, question } = view;
    const { heading, count = "", label, step } = this.script();
    const playing = scene === "play" && period !== null;
    byId("room").dataset.scene = scene;
    byId("heading").textContent = heading;
    byId("count").textContent = count;
    byId("next").textContent = label;
    this.step = step;
    byId("slump").hidden = !playing;
    byId("pause").hidden = !playing || !closesByItself(settings);
    byId("pause").textContent = settings.paused ? "Resume" : "Pause";
    byId("drop").hidden = !question || question.stage === "answer";
    byId("lesson-link").hidden = question?.stage !== "answer";
    byId("open-debrief").hidden = !view.parts[0].shares.length || scene !== "play";
    byId("ask").disabled = Boolean(question); // it would erase the votes
    byId("door").hidden = settings.locked || (period === null && !question);
    this.redraw("notes", view.notes, () => view.notes.map((note) => element("p", { class: "card warning" }, note)));
    this.redraw("question", question && [question.id, question.stage], () => this.question(question));
    if (this.redraw("shares", [period, scene], () => this.shares())) showLatestPeriods();
    this.showPlayers(playing);
  }

  // Fills an element anew if its state has changed, and says whether it has.
  redraw(id, state, children) {
    const key = JSON.stringify(state);
    if (key === this.drawn[id]) return false;
    this.drawn[id] = key;
    byId(id).replaceChildren(...(state ? children() : []));
    return true;
  }

  question(question) {
    byId("lesson-link").href = new URL(`lessons/${encodeURIComponent(question.lesson)}`, ROOT);
    return [lessonText("div", question.story, { class: "story" }), element("div", {}, lessonText("h2", question.question), answerList(question))];
  }

  // The open part, with the one before if it fits. No part's theory shows before it is played.
  shares() {
    const { parts, part, period } = this.view;
    const tables = parts.map((each, index) => sharesTable(each, index + 1, period, this.debriefing && this.debrief.parts[index]));
    if (this.debriefing) return tables.filter((_, index) => parts[index].shares.length);
    if (!part) return tables;
    const both = part > 1 && parts[part - 1].last - parts[part - 2].first < PERIODS_ACROSS;
    return tables.slice(both ? part - 2 : part - 1, part);
  }

  // The chips are kept from view to view, so that a click on one is not lost while the class chooses.
  showPlayers(playing) {
    byId("players").classList.toggle("many", this.view.players.length > MANY_PLAYERS);
    const present = new Set(this.view.players.map(({ id }) => id));
    for (const [id, chip] of this.chips) if (!present.has(id) && this.chips.delete(id)) chip.remove();
    for (const { id, name, chosen } of this.view.players) {
      if (!this.chips.has(id)) {
        const button = element("button", { title: "Remove this player", onclick: () => this.remove(id, name) }, element("bdi", {}, name));
        this.chips.set(id, element("li", {}, button));
        byId("players").prepend(this.chips.get(id)); // so that a newcomer sees the name arrive
      }
      this.chips.get(id).classList.toggle("chosen", playing && chosen);
    }
  }

  takeStep() {
    if (byId("next").ariaDisabled === "true") return;
    byId("next").setAttribute("aria-disabled", true);
    const settled = new Promise((resume) => setTimeout(resume, SETTLING_MS));
    Promise.all([this.step(), settled]).then(() => byId("next").removeAttribute("aria-disabled"));
  }

  // A press that was meant for a period that has just closed by itself must not close the next.
  async close(period, unplayed) {
    if (!unplayed || (await confirmed(`Nobody has chosen in period ${period}. Let robots play it?`, "Close it"))) await this.order("advance", { period });
  }

  async slump() {
    const { period } = this.view;
    if (await confirmed(`Close period ${period} now, with everyone made to shirk?`, "Force a slump")) this.order("slump", { period });
  }

  async remove(player, name) {
    if (await confirmed(`Remove ${name}? A robot takes the seat.`, "Remove")) this.order("remove", { player });
  }

  async openDebrief() {
    const { period, settings } = this.view;
    if (period && closesByItself(settings)) await this.order("settings", { paused: true });
    byId("count").textContent = "Working it out…";
    const problem = (byId("problem").textContent = await this.debrief.load(this.view));
    this.debriefing = !problem;
    this.show(this.view);
  }

  closeDebrief() {
    this.debriefing = false;
    this.show(this.view);
  }
}
