const READING_MS = 5000;

// What the teacher's presses change in a room.
function momentOf({ period, question, challenge, settings, rehearsal }) {
  return JSON.stringify([
    period,
    question?.id,
    question?.stage,
    challenge?.id,
    challenge?.revealed,
    settings,
    rehearsal,
  ]);
}

// Why the teacher's last press failed. It goes when the room moves on, or when a server that did not answer does.
class Problem {
  constructor(askForView) {
    this.askForView = askForView;
  }

  // `before` is the view at the press, and `now` the latest.
  tell({ error, status }, before, now) {
    const lost = status === 0;
    this.moment = momentOf(now);
    if (lost && this.moment !== momentOf(before)) return; // the press arrived, and only its answer was lost
    this.clear();
    byId("problem").textContent = lost ? "That press got no answer from the server. Try it again." : error;
    if (!lost && status !== 429) return;
    this.timer = setTimeout(() => {
      this.overOnceHeard = true;
      this.askForView();
    }, READING_MS);
  }

  review(view) {
    if (this.overOnceHeard || momentOf(view) !== this.moment) this.clear();
  }

  clear() {
    clearTimeout(this.timer);
    this.overOnceHeard = false;
    setTexts({ problem: "" });
  }
}
