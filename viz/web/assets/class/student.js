// A student's phone. Her token stays in the browser, so that she always returns to her seat.
const tokens = new StoredTable("peermon-tokens");
const unconfirmed = new StoredTable("peermon-joining");
const unsentTaps = new StoredTable("peermon-taps"); // so that not even a reload loses one
const SCREENS = /** @type {const} */ (["join", "lobby", "question", "challenge", "seat"]);
const JOINING_MS = 10000;
const SENDING_MS = 5000;
const WORTH_RETRYING = [0, 429, 503];

function newToken() {
  return Array.from(crypto.getRandomValues(new Uint8Array(24)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

class Student {
  constructor() {
    this.view = null;
    /** @type {RoomConnection} */
    this.connection;
    this.unsent = new Map();
    this.confirmed = {};
    this.sending = false;
    this.countdown = new Countdown(byId("seat-countdown"));
    this.seat = new SeatScreen((action) => this.choose({ period: this.view.period, action }));
    addEventListener("message", ({ source, data }) => {
      const { challenge } = this.view ?? {};
      if (challenge && !challenge.solved && source === this.frame?.contentWindow)
        this.submit("solve", { challenge: challenge.id, link: data.solvedBy });
    });
    byId("join").onsubmit = (event) => {
      event.preventDefault();
      this.join(byId("code").value.replace(/\s/g, "").toUpperCase(), byId("name").value);
    };
  }

  begin() {
    const code = (byId("code").value = codeInAddress());
    if (tokens.all()[code]) return this.enter(code);
    this.showOnly("join");
    byId(code ? "name" : "code").focus();
  }

  async join(code, name) {
    if (this.joining) return;
    if (tokens.all()[code] && code !== this.refusedBy) return this.enter(code);
    this.joining = true;
    // She brings her own token, so that if the answer is lost, trying again finds the same seat.
    const token = unconfirmed.all()[code] ?? newToken();
    unconfirmed.set(code, token);
    const answer = await ask(`rooms/${encodeURIComponent(code || "?")}/join`, { name, token }, { timeout: JOINING_MS });
    this.joining = false;
    const offline = "No connection. Check that you are on the class's wifi, and press Join again.";
    byId("problem").textContent = answer.status === 0 ? offline : (answer.error ?? "");
    if (answer.error) return;
    tokens.set(code, token);
    unconfirmed.set(code, undefined);
    this.enter(code);
  }

  enter(code) {
    replaceHistory(null, new URL(`join/${code}`, ROOT));
    this.code = code;
    this.view = null;
    this.seat.forget();
    this.connection = new RoomConnection(code, tokens.all()[code], {
      onView: (view) => {
        this.show(view);
        this.countdown.set(view);
      },
      onRefusal: ({ error }) => {
        this.refusedBy = code;
        byId("problem").textContent = error;
        this.showOnly("join");
      },
    });
  }

  showOnly(shown) {
    for (const id of SCREENS) byId(id).hidden = id !== shown;
  }

  show(view) {
    const [arriving, tap] = [!this.view, unsentTaps.all()[this.code]];
    this.view = view;
    this.addConfirmed(view);
    const screen = view.question ? "question" : view.challenge ? "challenge" : view.period === 0 ? "lobby" : "seat";
    if (screen === "question") this.showQuestion();
    if (screen === "lobby") this.showLobby();
    if (screen === "seat") this.seat.show(view);
    this.showChallenge();
    this.showOnly(screen);
    if (arriving && tap?.period === view.period) this.choose(tap);
    this.markChoice();
  }

  showLobby() {
    const greeting = `You are in, ${this.view.name}.`;
    this.seat.knowsTheStory = true;
    if (byId("lobby").firstChild?.textContent === greeting) return;
    const goal = element("p", element("b", "Earn as many points as you can. Wait for the teacher to start."));
    refill(byId("lobby"), element("h1", greeting), paragraphs(this.view.tale.story), goal);
  }

  // The lesson's own page, in a frame, so that this one stays in the room.
  showChallenge() {
    const { id = null, lesson, title, solved } = this.view.challenge ?? {};
    byId("solved").textContent = solved ? "✓ Your teacher sees that you solved it." : "";
    if (id === this.shownChallenge) return;
    this.shownChallenge = id;
    this.frame?.remove();
    if (!id) return;
    const src = new URL(`lessons/${encodeURIComponent(lesson)}#challenge`, ROOT);
    this.frame = element("iframe", { id: "lesson", title, src });
    byId("challenge").append(this.frame);
  }

  choose(tap) {
    unsentTaps.set(this.code, tap);
    this.submit("choose", tap);
  }

  showQuestion() {
    const { question } = this.view;
    const told = JSON.stringify({ ...question, votes: question.tally && question.votes });
    if (told === this.shownQuestion) return;
    this.shownQuestion = told;
    const saved = question.stage === "vote" && question.vote;
    const summary = element("summary", question.answer ? "Why" : "The story");
    refill(byId("question"), [
      element("h1", question.title),
      element("details.story", summary, lessonText("div", question.story)),
      lessonText("h2", question.question),
      answerList(question, (choice) => this.submit("vote", { question: question.id, choice })),
      element("p.hint", { role: "status" }, saved ? "Saved. You can still change it." : ""),
    ]);
  }

  // A button looks pressed only once the server has stored the choice.
  markChoice() {
    const { action, period } = this.view;
    const wish = this.unsent.get("choose");
    const waiting = wish?.period === period && wish.action;
    const saved = action ? `Saved: you ${action}. You can still change it.` : "Choose one.";
    this.seat.mark(waiting ? null : action, waiting ? `Sending “${waiting}”…` : saved);
    const tap = unsentTaps.all()[this.code];
    const played = this.view.history.find((each) => each.period === tap?.period);
    const missed = played && played.chooser !== "slump" && (played.chooser === "robot" || played.action !== tap.action);
    const late = missed
      ? `You tapped “${tap.action}” in period ${tap.period}, but the period closed before that got through.`
      : "";
    setTexts({ "seat-late": late });
  }

  // Sends her latest choice, vote and solution until each is stored or refused. One at a time, so that none overtakes another.
  async submit(route, body) {
    this.unsent.set(route, body);
    this.markChoice();
    if (this.sending) return;
    this.sending = true;
    while (this.unsent.size) {
      const [[next, wish]] = this.unsent;
      const answer = await this.connection.send(next, wish, { timeout: SENDING_MS });
      if (WORTH_RETRYING.includes(answer.status)) await sleep(RETRY_MS);
      else if (wish === this.unsent.get(next)) this.settle(next, wish, answer);
    }
    this.sending = false;
  }

  // A refusal means that she was too late, which the next view tells her.
  settle(route, wish, answer) {
    this.unsent.delete(route);
    if (!answer.error) this.confirmed = { ...wish, ...answer, at: performance.now() };
    if (answer.action) unsentTaps.set(this.code, undefined);
    if (!this.connection.ended) this.show(this.view);
  }

  // No view follows a confirmation, and one that was already on its way does not have it.
  addConfirmed(view) {
    const { at, period, action, question, choice, challenge, solved } = this.confirmed;
    if (performance.now() - at > SENDING_MS) return;
    if (action && period === view.period) view.action = action;
    if (choice && question === view.question?.id) view.question.vote = choice;
    if (solved && challenge === view.challenge?.id) view.challenge.solved = true;
  }
}
