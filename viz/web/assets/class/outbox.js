// What one seat has to tell the server: its latest choice, vote and solution, by their routes. Each is kept in the
// browser until the server has it, so that neither a reload nor the next student at this computer loses it.
const unstored = new StoredTable("peermon-outbox"); // by token
const SENDING_MS = 5000;
const TIMEOUTS_MS = { choose: SENDING_MS, vote: SENDING_MS, solve: TIMEOUT_MS }; // a solution is checked first

class Outbox {
  constructor(code, token, onChange) {
    this.code = code;
    this.token = token;
    this.onChange = onChange;
    this.waiting = new Map();
    this.confirmed = new Map();
    for (const [route, body] of Object.entries(this.unstored)) this.put(route, body);
  }

  // What is waiting, and what was refused because it came too late.
  get unstored() {
    return unstored.all()[this.token] ?? {};
  }

  // One at a time on each route, so that no tap overtakes another, and none waits for a solution.
  async put(route, body) {
    const sending = this.waiting.has(route);
    this.waiting.set(route, body);
    this.keep(route, body);
    if (sending) return;
    while (this.waiting.has(route)) {
      const wish = this.waiting.get(route);
      const options = { secret: this.token, timeout: TIMEOUTS_MS[route] };
      const answer = await ask(roomRoute(this.code, route), wish, options);
      if (worthRetrying(answer)) await this.waitToRetry(route);
      else if (wish === this.waiting.get(route)) this.settle(route, wish, answer);
    }
  }

  // Meanwhile she may tap in another tab, and this one must not undo that.
  async waitToRetry(route) {
    await sleep(RETRY_MS);
    if (!unstored.lasts) return;
    const latest = this.unstored[route];
    if (latest) this.waiting.set(route, latest);
    else this.waiting.delete(route);
    this.onChange();
  }

  settle(route, wish, answer) {
    this.waiting.delete(route);
    if (!answer.error) {
      this.confirmed.set(route, { ...wish, ...answer, at: performance.now() });
      if (JSON.stringify(this.unstored[route]) === JSON.stringify(wish)) this.keep(route, undefined);
    }
    this.onChange();
  }

  keep(route, body) {
    unstored.set(this.token, { ...this.unstored, [route]: body });
  }

  // No view follows a confirmation, and one that was already on its way does not have it.
  addConfirmedTo(view) {
    for (const { at, period, action, question, choice, challenge, solved } of this.confirmed.values()) {
      if (performance.now() - at > SENDING_MS) continue;
      if (action && period === view.period) view.action = action;
      if (choice && question === view.question?.id) view.question.vote = choice;
      if (solved && challenge === view.challenge?.id) view.challenge.solved = true;
    }
  }
}
