// The ways into a room: as a newcomer, back to a seat that this browser holds, or by having a seat moved here.
// A student brings her own token, so that if an answer is lost, trying again finds the same seat.
const unconfirmedTokens = new StoredTable("peermon-joining");
const claimedNames = new StoredTable("peermon-claims"); // so that a reload shows the same number
const JOINING_MS = 10000;
const CONFLICT = 409; // the name is taken, or the room is locked or full

function unconfirmedToken(code) {
  const bytes = crypto.getRandomValues(new Uint8Array(24));
  const fresh = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  const token = unconfirmedTokens.all()[code] ?? fresh;
  unconfirmedTokens.set(code, token);
  return token;
}

function typedCode() {
  return byId("code").value.replace(/\s/g, "").toUpperCase();
}

class Joining {
  constructor({ showOnly, onSeat }) {
    this.showOnly = showOnly;
    this.onSeat = onSeat;
    this.claiming = null;
    byId("join").onsubmit = (event) => {
      event.preventDefault();
      this.join(typedCode(), byId("name").value);
    };
    byId("code").oninput = () => this.offerKnownSeats();
    byId("claim").onclick = () => byId("join").reportValidity() && this.claim(typedCode(), byId("name").value);
    byId("give-up").onclick = () => this.giveUp("");
  }

  // Says whether this browser was waiting for a seat to be moved here.
  resumeClaim(code) {
    const name = claimedNames.all()[code];
    if (name) this.claim(code, name);
    return Boolean(name);
  }

  showForm(code, { name = "", problem = "" } = {}) {
    byId("code").value = code;
    byId("name").value = name;
    this.tell(problem);
    this.offerKnownSeats();
    this.showOnly("join");
  }

  tell(problem, { mayClaim = false } = {}) {
    setTexts({ problem });
    setVisible({ claim: mayClaim });
    if (mayClaim) byId("claim").scrollIntoView({ block: "nearest" });
  }

  openSeats(code) {
    return seatsIn(code).filter(({ name, refused }) => name && !refused);
  }

  offerKnownSeats() {
    const code = typedCode();
    const offer = ({ token, name }) =>
      button(["Go on as ", element("bdi", name)], () => this.onSeat(code, token), { class: "turns" });
    refill(byId("known-seats"), this.openSeats(code).map(offer));
  }

  async join(code, name) {
    if (this.sending) return;
    const own = this.openSeats(code).find((seat) => sameName(seat.name, name));
    if (own) return this.onSeat(code, own.token);
    // A seat that no view has named, as one from an earlier release, cannot be offered. It is shown first.
    const unnamed = presentToken(code);
    if (unnamed && !seatOf(unnamed).name && !seatOf(unnamed).refused) return this.onSeat(code, unnamed);
    this.sending = true;
    const earlier = await this.earlierTry(code);
    const token = unconfirmedToken(code);
    const isNew = earlier.error && !worthRetrying(earlier);
    const answer = isNew
      ? await ask(roomRoute(code || "?", "join"), { name, token }, { timeout: JOINING_MS })
      : earlier;
    this.sending = false;
    if (earlier.name && !sameName(earlier.name, name)) return this.offerEarlierSeat(code, token, earlier.name);
    if (!answer.error) return this.confirm(code, token);
    const offline = "No connection. Check that you are on the class's wifi, and press Join again.";
    this.tell(answer.status === 0 ? offline : answer.error, { mayClaim: answer.status === CONFLICT });
  }

  // A Join whose answer was lost may have got through. If so, this gives the view from its seat.
  async earlierTry(code) {
    const secret = unconfirmedTokens.all()[code];
    if (!code || !secret) return { error: "There was none." };
    return ask(roomRoute(code), undefined, { secret, timeout: JOINING_MS });
  }

  // Only she knows whether the new name is a correction or another student's.
  offerEarlierSeat(code, token, name) {
    this.forget(code);
    noteSeat(token, { code, name });
    this.offerKnownSeats();
    this.tell(`An earlier try got through, as ${name}. Go on under that name, or press Join again for a second seat.`);
  }

  // Asks again and again, until the teacher has typed the number.
  async claim(code, name) {
    const claiming = (this.claiming = { code, name });
    const token = unconfirmedToken(code);
    claimedNames.set(code, name);
    replaceHistory(null, new URL(`join/${code}`, ROOT));
    setTexts({ "claim-name": name, "claim-number": "…" });
    this.showOnly("claiming");
    while (claiming === this.claiming) {
      const answer = await ask(roomRoute(code, "claim"), { name, token }, { timeout: JOINING_MS });
      if (claiming !== this.claiming) return;
      setTexts({ offline: "No connection. Trying again." });
      setVisible({ offline: worthRetrying(answer) });
      if (answer.number === null) return this.confirm(code, token);
      if (answer.number) setTexts({ "claim-number": String(answer.number) });
      else if (!worthRetrying(answer)) return this.giveUp(answer.error);
      await sleep(RETRY_MS * (1 + Math.random()));
    }
  }

  // The token goes too, or whoever joins here next might land in the seat that was claimed.
  giveUp(problem) {
    if (!this.claiming) return;
    const { code, name } = this.claiming;
    this.forget(code);
    setVisible({ offline: false });
    this.showForm(code, { name, problem });
  }

  confirm(code, token) {
    this.forget(code);
    this.onSeat(code, token);
  }

  forget(code) {
    this.claiming = null;
    claimedNames.set(code, undefined);
    unconfirmedTokens.set(code, undefined);
  }
}
