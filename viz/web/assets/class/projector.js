// The teacher's page. It shows one of its scenes, or else the debrief.
const SETTLING_MS = 700; // so that a double click does not close two periods
const MANY_PLAYERS = 30;

function closesByItself(settings) {
  return settings.timer > 0 || settings.auto_close;
}

class Projector {
  constructor(code) {
    this.code = code;
    this.view = null;
    /** @type {RoomConnection} */
    this.connection;
    this.chips = new Map();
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
    // A clicker presses the black button, or backs out of a dialog.
    // The debrief has keys of its own, which may have just closed it.
    addEventListener("keydown", (event) => {
      if (event.key === "PageUp") document.querySelector("dialog[open]")?.close();
      if (event.key !== "PageDown" || !this.view || event.defaultPrevented) return;
      event.preventDefault();
      if (!event.repeat) (document.querySelector("dialog[open]") ?? byId("room")).querySelector(".primary")?.click();
    });
    this.debrief = new Debrief("Back to the room", () => byId("next").focus());
    attachSettings(this);
    const known = roomKeys.all()[code];
    if (known) this.open(known.key);
    else byId("unlock").hidden = false;
  }

  open(key) {
    const onRefusal = ({ error }) => {
      this.view = null;
      setVisible({ room: false, debrief: false, unlock: true });
      byId("refusal").textContent = error;
    };
    if (!/^[\w-]+$/.test(key)) return onRefusal({ error: "That is not the room's key." });
    this.connection = new RoomConnection(this.code, key, {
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
    setVisible({ room: true, unlock: false });
    byId("key").value = "";
    new JoinAddresses(this.connection);
    this.connection.send("debrief"); // so that the server has its theory ready, long before it is shown
  }

  async command(action, body, options) {
    const answer = await this.connection.send(action, body, options);
    byId("problem").textContent = answer.error ?? "";
    return answer;
  }

  show(view) {
    this.view = view;
    const { settings, question, challenge, players, rehearsal } = view;
    this.fetchSketches((question ?? challenge)?.lesson);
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
      csv: played,
      "lesson-link": lesson,
      "open-debrief": played && name === "play",
      "open-lessons": !question && !challenge, // another would erase the votes
    });
    const waiting = timed && settings.paused;
    byId("pause").classList.toggle("primary", waiting);
    byId("next").classList.toggle("primary", !waiting);
    if (lesson) byId("lesson-link").href = new URL(`lessons/${lesson}`, ROOT).href;
    const drawn = JSON.stringify([name, state]);
    if (drawn !== this.drawn) refill(byId("scene"), content());
    this.drawn = drawn;
    this.showPlayers(ticked);
  }

  // A lesson's pictures come after its words, since they must be drawn first.
  async fetchSketches(lesson) {
    if (!lesson || lesson === this.sketched) return;
    this.sketched = lesson;
    this.sketches = null;
    const sketches = await ask("sketches", { lesson });
    if (lesson !== this.sketched || !this.view) return;
    if (sketches.error) return void (this.sketched = null);
    this.sketches = sketches;
    this.show(this.view);
  }

  reveal(challenge) {
    this.revealed = challenge;
    this.show(this.view);
  }

  // The chips are kept from view to view, so that a click on one is not lost while the class chooses.
  showPlayers(ticked) {
    const { players } = this.view;
    byId("players").classList.toggle("many", players.length > MANY_PLAYERS);
    const present = new Set(players.map(({ id }) => id));
    for (const [id, chip] of this.chips) if (!present.has(id) && this.chips.delete(id)) chip.remove();
    for (const player of players) {
      const { id, name, away } = player;
      if (!this.chips.has(id)) {
        const chip = button(element("bdi", name), () => this.remove(id, name), { title: "Remove this player" });
        this.chips.set(id, element("li", chip));
        byId("players").prepend(this.chips.get(id)); // so that a newcomer sees the name arrive
      }
      this.chips.get(id).classList.toggle("ticked", ticked(player));
      this.chips.get(id).classList.toggle("away", away);
    }
  }

  takeStep() {
    if (byId("next").hasAttribute("aria-disabled")) return;
    byId("next").setAttribute("aria-disabled", true);
    Promise.all([this.step(), sleep(SETTLING_MS)]).then(() => byId("next").removeAttribute("aria-disabled"));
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

  async remove(player, name) {
    if (await confirmed(`Remove ${name}? A robot takes the seat.`, "Remove", { grave: true }))
      this.command("remove", { player });
  }

  async openDebrief() {
    const { period, settings } = this.view;
    if (period && closesByItself(settings)) await this.command("settings", { paused: true });
    byId("count").textContent = "Working it out…";
    const answer = await this.command("debrief", undefined, { timeout: LONG_TIMEOUT_MS });
    if (!this.view) return;
    this.show(this.view);
    if (answer.error) return;
    this.debrief.open(answer);
    this.debrief.pager.next.focus();
  }
}
