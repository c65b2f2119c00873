// A student's phone. Her token stays in the browser, so that she always returns to her seat.
const SCREENS = /** @type {const} */ (["join", "claiming", "lobby", "question", "challenge", "seat"]);
const earlierTaps = new StoredTable("peermon-taps"); // where earlier releases kept a waiting tap, by room

function showOnly(shown) {
  for (const id of SCREENS) byId(id).hidden = id !== shown;
  setVisible({ who: ["question", "challenge"].includes(shown) }); // the lobby and the seat name her themselves
}

class Student {
  constructor() {
    this.view = null;
    this.outboxes = new Map();
    this.countdown = new Countdown(byId("seat-countdown"));
    this.seat = new SeatScreen((action) => this.send("choose", { period: this.view.period, action }));
    this.joining = new Joining({ showOnly, onSeat: (code, token) => this.enter(code, token) });
    this.frame = new ChallengeFrame((link) => {
      const { id, solved } = this.view.challenge;
      if (!solved) this.send("solve", { challenge: id, link });
    });
    byId("own-name").after(this.notYou());
    byId("seat-place").after(this.notYou());
    ignoreDoubleTaps(document.body, ".turns"); // each of these turns to another screen
    onReturn(() => presentToken(codeInAddress()) === this.token || this.begin());
  }

  begin() {
    const code = codeInAddress();
    this.leave();
    showOnly(null); // after Back, another student's seat may still be showing
    if (this.joining.resumeClaim(code)) return;
    if (presentToken(code)) return this.enter(code, presentToken(code));
    this.joining.showForm(code);
    byId(code ? "name" : "code").focus();
  }

  enter(code, token) {
    this.leave();
    replaceHistory(null, new URL(`join/${code}`, ROOT));
    takeSeat(code, token);
    this.code = code;
    this.token = token;
    this.openOutboxes();
    let cutOff = false;
    this.connection = new RoomConnection(code, token, {
      onOutage: () => (cutOff = true),
      onView: (view) => {
        if (cutOff) this.frame.announceReconnection();
        cutOff = false;
        if (!this.view) noteSeat(token, { name: view.name, refused: false });
        this.show(view);
        this.countdown.set(view);
      },
      onRefusal: ({ error }) => {
        noteSeat(token, { refused: true });
        this.leave();
        this.joining.showForm(code, { problem: error });
      },
    });
  }

  // Every seat that this browser holds in the room goes on sending, whoever is at the screen.
  openOutboxes() {
    const { code, outboxes } = this;
    for (const { token } of seatsIn(code)) {
      if (!outboxes.has(token)) outboxes.set(token, new Outbox(code, token, () => this.refresh()));
    }
    const earlier = earlierTaps.all()[code];
    if (!earlier) return;
    this.outbox.put("choose", earlier);
    earlierTaps.set(code, undefined);
  }

  /** @returns {Outbox} */
  get outbox() {
    return this.outboxes.get(this.token);
  }

  notYou() {
    return button("Not you?", () => this.handOver(), { class: "not-you turns" });
  }

  // Nothing is forgotten, so her seat is one tap or a reload away.
  handOver() {
    this.leave();
    this.joining.showForm(this.code);
    byId("name").focus();
  }

  leave() {
    this.connection?.end();
    this.view = this.shownQuestion = null;
    this.seat.forget();
    this.seat.knowsTheStory = false;
    this.frame.show(null);
  }

  send(route, body) {
    this.outbox.put(route, body);
    this.refresh();
  }

  refresh() {
    if (this.view) this.show(this.view);
  }

  show(view) {
    this.view = view;
    this.outbox.addConfirmedTo(view);
    const screen = view.question ? "question" : view.challenge ? "challenge" : view.period === 0 ? "lobby" : "seat";
    setTexts({ "own-name": view.name });
    if (screen === "question") this.showQuestion();
    if (screen === "lobby") this.showLobby();
    if (screen === "seat") this.seat.show(view);
    showOnly(screen);
    this.showChallenge();
    this.markChoice();
  }

  showLobby() {
    const greeting = `You are in, ${this.view.name}.`;
    this.seat.knowsTheStory = true;
    if (byId("lobby").querySelector("h1")?.textContent === greeting) return;
    const goal = element("p", element("b", "Earn as many points as you can. Wait for the teacher to start."));
    const header = element("header", element("h1", greeting), this.notYou());
    refill(byId("lobby"), header, paragraphs(this.view.tale.story), goal);
  }

  showChallenge() {
    const { challenge, code, id, name } = this.view;
    const waiting = challenge && this.outbox.waiting.get("solve")?.challenge === challenge.id;
    const sending = waiting ? "Sending your solution…" : "";
    // The design in the frame may be no solution: she may have changed it since, or be on a new phone.
    setTexts({ solved: challenge?.solved ? "✓ Counted: you solved it once" : sending });
    byId("solved").classList.toggle("seen", Boolean(challenge?.solved));
    this.frame.show(challenge, ownsThisBrowser(name) ? "" : `${code}-${id}`);
  }

  showQuestion() {
    const { question } = this.view;
    const waiting = this.outbox.waiting.get("vote")?.question === question.id;
    const told = JSON.stringify({ ...question, votes: question.tally && question.votes });
    if (told !== this.shownQuestion) {
      const summary = element("summary", question.answer ? "Why" : "The story");
      refill(byId("question"), [
        element("h1", question.title),
        element("details.story", summary, lessonText("div", question.story)),
        lessonText("h2", question.question),
        answerList(question, (choice) => this.send("vote", { question: question.id, choice })),
        element("p.hint", { role: "status" }),
      ]);
    }
    this.shownQuestion = told;
    const status = waiting ? "Sending your vote…" : question.vote ? "Saved. You can still change it." : "";
    const line = byId("question").querySelector("[role=status]");
    line.hidden = question.stage !== "vote";
    if (line.textContent !== status) line.textContent = status;
  }

  // A button looks pressed only once the server has stored the choice.
  markChoice() {
    const { action, period, history } = this.view;
    const wish = this.outbox.waiting.get("choose");
    const waiting = wish?.period === period && wish.action;
    const saved = action ? `Saved: you ${action}. You can still change it.` : "Choose one.";
    this.seat.mark(waiting ? null : action, waiting ? `Sending “${waiting}”…` : saved);
    const tap = this.outbox.unstored.choose;
    const played = history.find((each) => each.period === tap?.period);
    const missed = played && played.chooser !== "slump" && (played.chooser === "robot" || played.action !== tap.action);
    const late = missed
      ? `You tapped “${tap.action}” in period ${tap.period}, but the period closed before that got through.`
      : "";
    setTexts({ "seat-late": late });
  }
}
