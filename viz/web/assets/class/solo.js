// One player against robots. The server stores nothing: it replays her choices from the same seed.
class Solo {
  constructor(lesson) {
    const seat = new SeatScreen((action) => this.play([...this.actions, action]), { beforeABet: Boolean(lesson) });
    this.lesson = lesson;
    this.seat = seat;
    this.busy = false;
    byId("again").onclick = () => this.restart();
    this.restart();
  }

  restart() {
    this.seed = randomSeed();
    this.seat.forget();
    this.play([]);
  }

  async play(actions) {
    if (this.busy) return;
    this.busy = true;
    this.seat.mark(actions.at(-1), "The robots are choosing…");
    const view = await ask("solo", { lesson: this.lesson, seed: this.seed, actions });
    this.busy = false;
    this.seat.mark(null, view.error ?? "Choose one.");
    if (view.error) return;
    const hadFocus = byId("seat").parentElement?.contains(document.activeElement);
    this.actions = actions;
    this.view = view;
    this.seat.show(view);
    byId("solo-end").hidden = view.period !== null;
    if (hadFocus && view.period === null) byId("solo-end").querySelector("button").focus({ preventScroll: true });
    if (hadFocus && view.change) byId("seat-ready").focus({ preventScroll: true });
    if (hadFocus && view.period === 1) this.seat.buttons[0].focus({ preventScroll: true });
  }
}
