// One player against robots. The server stores nothing: it replays her choices from the same seed.
// So the game lives in the tab's storage, where every deed is written before the server is asked.
const soloGames = new StoredTable("peermon-solo", "sessionStorage");
const REFUSED = 400; // as a game may be that an earlier release stored

function newSoloGame() {
  return { seed: randomSeed(), actions: [], readyFor: null, debrief: null };
}

class Solo {
  // `onShow` hears of the game and its view, which is null until the server has answered.
  constructor(lesson, /** @type {(game: any, view: any) => void} */ onShow = () => {}) {
    this.lesson = lesson;
    this.key = lesson ?? "solo";
    this.onShow = onShow;
    /** @type {any} */
    this.game = null;
    /** @type {any} */
    this.view = null;
    /** @type {Promise<any> | null} */
    this.asking = null;
    this.refused = false;
    this.seat = new SeatScreen((action) => this.choose(action), {
      beforeABet: Boolean(lesson),
      onReady: () => this.keep({ readyFor: this.view.part }),
    });
    const question = byId("solo-confirm");
    byId("solo-retry").onclick = () => this.replay();
    byId("seat-restart").onclick = () => question.showModal();
    byId("solo-restart").onclick = () => (this.refused ? this.restart() : question.showModal());
    byId("solo-stay").onclick = () => question.close();
    byId("solo-leave").onclick = byId("again").onclick = () => this.restart();
    // Each of these buttons puts something else in its place, which a second tap or a held key would press.
    const page = document.querySelector("main");
    ignoreDoubleTaps(page, ":is(#seat, #solo-end, #solo-notice, #solo-confirm) button");
    for (const id of /** @type {const} */ (["solo-end", "solo-confirm"])) ignoreHeldEnter(byId(id));
    onReturn(() => this.resume());
  }

  resume() {
    const stored = soloGames.all()[this.key];
    this.begin(Array.isArray(stored?.actions) ? stored : newSoloGame());
  }

  restart() {
    this.begin(newSoloGame());
  }

  begin(game) {
    const hadFocus = this.hasFocus;
    byId("solo-confirm").close();
    this.keep(game);
    this.view = null;
    this.seat.forget();
    this.seat.readyFor = game.readyFor;
    setVisible({ seat: false, "solo-end": false });
    this.onShow(this.game, null);
    this.replay(hadFocus);
  }

  keep(changes) {
    this.game = { ...this.game, ...changes };
    soloGames.set(this.key, this.game);
  }

  // It takes the place of any choice for this period that did not get through.
  choose(action) {
    if (this.asking) return;
    this.keep({ actions: [...this.game.actions.slice(0, this.view.history.length), action] });
    this.replay();
  }

  get hasFocus() {
    return Boolean(byId("seat").parentElement?.contains(document.activeElement));
  }

  async replay(hadFocus = this.hasFocus) {
    const { seed, actions } = this.game;
    this.notify(this.view ? "" : "Setting up the game…");
    this.seat.mark(this.view && actions.at(-1), "The robots are choosing…");
    const asking = (this.asking = ask("solo", { lesson: this.lesson, seed, actions }));
    const answer = await asking;
    if (asking !== this.asking) return; // another game has begun meanwhile
    this.asking = null;
    if (answer.error) this.showTrouble(answer);
    else this.show(answer);
    if (hadFocus) this.focusOnward();
  }

  show(view) {
    this.view = view;
    this.notify("");
    this.seat.mark(null, "Choose one.");
    this.seat.show(view);
    setVisible({ "solo-end": view.period === null, "seat-restart": view.period > 1 });
    this.onShow(this.game, view);
  }

  showTrouble({ status }) {
    const { actions } = this.game;
    this.refused = status === REFUSED;
    this.notify(this.refused ? "The server cannot go on with this game." : "The server did not answer.", {
      retry: !this.refused,
      restart: this.refused || (!this.view && actions.length > 0),
    });
    if (this.view) this.seat.mark(null, `Your “${actions.at(-1)}” has not got through.`);
  }

  notify(text, { retry = false, restart = false } = {}) {
    setVisible({ "solo-notice": text, "solo-retry": retry, "solo-restart": restart });
    setTexts({ "solo-trouble": text });
    byId("solo-notice").classList.toggle("waiting", !retry && !restart);
  }

  // If the button that was pressed has gone, the focus moves to the one that comes next.
  focusOnward() {
    const { activeElement } = document;
    if (activeElement !== document.body && activeElement.offsetParent) return;
    const buttons = [...document.querySelectorAll(":is(#solo-notice, #seat .deeds, #solo-end) button")];
    buttons.find((each) => each.offsetParent)?.focus({ preventScroll: true });
  }
}
