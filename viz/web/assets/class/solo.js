// One player against robots. The server stores nothing: it replays her choices from the same seed.
class Solo {
  constructor(lesson) {
    Object.assign(this, { lesson, busy: false, seat: new SeatScreen((action) => this.play([...this.actions, action])) });
    byId("again").onclick = () => this.restart();
    this.restart();
  }

  restart() {
    this.seed = Math.floor(Math.random() * 1e9);
    this.play([]);
  }

  async play(actions) {
    if (this.busy) return;
    this.busy = true;
    this.seat.mark(actions[actions.length - 1], "The robots are choosing…");
    const view = await ask("solo", { lesson: this.lesson, seed: this.seed, actions });
    this.busy = false;
    this.seat.mark(null, view.error ?? "Choose one.");
    if (view.error) return;
    const hadFocus = byId("seat").parentElement.contains(document.activeElement);
    this.actions = actions;
    this.seat.show(view);
    byId("solo-end").hidden = view.period !== null;
    if (hadFocus && view.period === null) byId("again").focus({ preventScroll: true });
    if (hadFocus && view.period === 1) this.seat.buttons[0].focus();
  }
}
