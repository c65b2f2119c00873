// The teacher's page. It shows one of its scenes, or else the debrief.
const debriefPlaces = new StoredTable("peermon-debrief", "sessionStorage"); // by room, for a reload

function closesByItself(settings) {
  return settings.timer > 0 || settings.auto_close;
}

class Projector {
  constructor(code) {
    this.code = code;
    this.view = null;
    /** @type {RoomConnection} */
    this.connection;
    this.players = new PlayerList(this);
    this.sketches = new Sketches(() => this.view && this.show(this.view));
    this.problem = new Problem(() => this.connection.connect());
    this.countdown = new Countdown(byId("countdown"));
    byId("room-code").textContent = code;
    byId("to-join").href = new URL(`join/${code}`, ROOT).href;
    byId("unlock").onsubmit = (event) => {
      event.preventDefault();
      this.open(byId("key").value.trim());
    };
    byId("next").onclick = () => this.takeStep();
    byId("slump").onclick = () => this.slump();
    byId("pause").onclick = () => this.command("settings", { paused: !this.view.settings.paused });
    byId("drop").onclick = () => this.command("show", { stage: "done" });
    byId("open-debrief").onclick = () => this.openDebrief();
    byId("rehearse").onclick = () => this.command("rehearse", { robots: !this.view.rehearsal });
    // Nearly every button changes its meaning, or puts another in its place.
    ignoreDoubleTaps(document.body, ":is(#room, dialog) button");
    this.clicker = new Clicker();
    this.debrief = new Debrief(
      "Back to the room",
      () => this.leaveDebrief(),
      (place) => debriefPlaces.set(code, { ...place, period: this.view?.period }),
    );
    attachSettings(this);
    attachDownloads(this);
    onReturn(() => this.view || this.openWithKnownKey());
    this.openWithKnownKey();
  }

  openWithKnownKey() {
    const known = roomKeys.all()[this.code];
    if (known) this.open(known.key);
    else byId("unlock").hidden = false;
  }

  open(key) {
    const onRefusal = ({ error }) => {
      this.view = null;
      document.querySelector("dialog[open]")?.close();
      setVisible({ room: false, debrief: false, unlock: true });
      byId("refusal").textContent = error;
    };
    if (!/^[\w-]+$/.test(key)) return onRefusal({ error: "That is not the room's key." });
    this.connection?.end();
    this.connection = new RoomConnection(this.code, key, {
      onRefusal,
      onOutage: () => this.problem.clear(), // the bar now says what is wrong, for as long as it is
      onView: (view) => {
        const arriving = !this.view;
        if (arriving) this.welcome(key);
        this.show(view);
        if (arriving) this.resumeDebrief();
        this.problem.review(view);
        this.countdown.set({ seconds: view.seconds, paused: view.paused && !view.question && !view.challenge });
      },
    });
  }

  welcome(key) {
    if (roomKeys.all()[this.code]?.key !== key) rememberRoom(this.code, key);
    setVisible({ room: true, unlock: false });
    byId("key").value = "";
    new JoinAddresses(this.connection);
    this.connection.send("debrief"); // so that the server has its theory ready, long before it is shown
  }

  async command(action, body, options) {
    const { view } = this;
    this.problem.clear();
    const answer = await this.connection.send(action, body, options);
    if (answer.error && this.view) this.problem.tell(answer, view, this.view);
    return answer;
  }

  show(view) {
    this.view = view;
    const { settings, question, challenge, players, rehearsal } = view;
    this.sketches.turnTo((question ?? challenge)?.lesson);
    const { name, heading, count, label, step, ticked, lesson, state, content } = sceneOf(this);
    const away = players.filter((player) => player.away && !ticked(player)).length;
    this.step = step;
    byId("room").dataset.scene = name;
    setTexts({
      heading,
      count,
      next: label,
      away: away && name !== "end" ? `${away} away` : "",
      pause: settings.paused ? "Resume" : "Pause",
      rehearse: rehearsal ? "Send the robots away" : "Rehearse",
    });
    const played = view.parts[0].shares.length;
    const timed = name === "play" && closesByItself(settings);
    setVisible({
      slump: name === "play",
      pause: timed,
      rehearse: name === "lobby",
      rehearsal,
      drop: (question || challenge) && label !== byId("drop").textContent,
      door: !settings.locked && name !== "end",
      csv: view.tables.length,
      "lesson-link": lesson,
      "open-debrief": played && name === "play",
    });
    const waiting = timed && settings.paused;
    byId("pause").classList.toggle("primary", waiting);
    byId("next").classList.toggle("primary", !waiting);
    if (lesson) byId("lesson-link").href = new URL(`lessons/${lesson}`, ROOT).href;
    const drawn = JSON.stringify([name, state]);
    if (drawn !== this.drawn) refill(byId("scene"), content());
    this.drawn = drawn;
    this.players.show(players, ticked);
  }

  takeStep() {
    if (byId("next").hasAttribute("aria-disabled")) return;
    byId("next").setAttribute("aria-disabled", true);
    Promise.all([this.step(), sleep(SETTLING_MS)]).then(() => byId("next").removeAttribute("aria-disabled"));
  }

  async start() {
    const question = "Nobody has joined yet. Start all the same? Whoever comes later takes a robot's seat.";
    if (this.view.players.length || (await confirmed(question, "Start with nobody", { grave: true })))
      await this.command("advance", { period: 0 });
  }

  // A press that was meant for a period that has just closed by itself must not close the next.
  async close(period, unplayed) {
    if (!unplayed || (await confirmed(`Nobody has chosen in period ${period}. Let robots play it?`, "Close it")))
      await this.command("advance", { period });
  }

  async slump() {
    const { period } = this.view;
    if (await confirmed(`Close period ${period} now, with everyone made to shirk?`, "Force a slump"))
      this.command("slump", { period });
  }

  // Unless the game has gone on meanwhile.
  resumeDebrief() {
    const place = debriefPlaces.all()[this.code];
    if (place && place.period === this.view.period) this.openDebrief(place);
  }

  async openDebrief(place = {}) {
    const { period, settings } = this.view;
    if (period && closesByItself(settings)) await this.command("settings", { paused: true });
    byId("count").textContent = "Working it out…";
    const answer = await this.command("debrief", undefined, { timeout: LONG_TIMEOUT_MS });
    if (!this.view) return;
    this.show(this.view);
    if (answer.error) return;
    this.debrief.open(answer, place);
    this.debrief.pager.next.focus();
  }

  leaveDebrief() {
    debriefPlaces.set(this.code, undefined);
    this.clicker.settle();
    byId("next").focus();
  }
}
