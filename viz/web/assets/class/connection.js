// A page's connection to its room. Views come over a WebSocket. While there is none, because the wifi has
// dropped or a proxy forbids it, each new attempt asks for the view in the plain way too.
const SILENCE_MS = 25000; // the server speaks every 10 s
const CONNECTING_MS = 4000;
const RETRY_MS = 1000;
const FINAL_REFUSALS = [401, 403, 404];

function roomRoute(code, action = "") {
  return `rooms/${encodeURIComponent(code)}${action && "/"}${action}`;
}

class RoomConnection {
  constructor(code, secret, { onView, onRefusal, onOutage = () => {} }) {
    this.secret = secret;
    this.onView = onView;
    this.onRefusal = onRefusal;
    this.onOutage = onOutage;
    this.code = code;
    this.attempt = 0;
    this.ended = false;
    // A phone that wakes cannot tell that its connection has died.
    addEventListener("online", () => this.connect());
    document.addEventListener("visibilitychange", () => document.hidden || this.connect());
    // A page that Back can bring again must not count as present in the meantime.
    addEventListener("pagehide", () => this.hangUp());
    onReturn(() => this.connect());
    this.connect();
  }

  send(action, body, options) {
    return ask(roomRoute(this.code, action), body, { secret: this.secret, ...options });
  }

  connect() {
    if (this.ended) return;
    this.hangUp();
    const address = new URL(`api/${roomRoute(this.code, "live")}`, ROOT);
    try {
      this.socket = new WebSocket(address.href.replace(/^http/, "ws"));
    } catch {
      return void this.fallBack(); // some browsers throw at one that is blocked
    }
    const { socket } = this;
    socket.onopen = () => socket.send(this.secret);
    socket.onclose = () => this.fallBack();
    socket.onmessage = ({ data }) => {
      this.after(SILENCE_MS, () => this.fallBack());
      const answer = JSON.parse(data);
      if (!answer.error) this.receive(answer); // after a refusal it closes, and the plain way tells why
    };
    this.after(CONNECTING_MS, () => this.fallBack());
  }

  async fallBack() {
    const attempt = this.hangUp();
    const options = { secret: this.secret, timeout: CONNECTING_MS };
    const answer = await ask(`${roomRoute(this.code)}?polling`, undefined, options);
    if (attempt !== this.attempt) return;
    this.after(RETRY_MS * (1 + Math.random()), () => this.connect());
    this.receive(answer);
  }

  receive(answer) {
    byId("offline").hidden = !answer.error;
    byId("offline").textContent = answer.status ? answer.error : "No connection. Trying again; nothing is lost.";
    if (FINAL_REFUSALS.includes(answer.status)) {
      this.end();
      this.onRefusal(answer);
    } else if (answer.error) this.onOutage();
    else this.onView(answer);
  }

  end() {
    this.ended = true;
    byId("offline").hidden = true;
    this.hangUp();
  }

  after(delay, action) {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, delay);
  }

  hangUp() {
    clearTimeout(this.timer);
    if (this.socket) Object.assign(this.socket, { onclose: null, onmessage: null }).close();
    this.socket = null;
    return ++this.attempt;
  }
}

function sleep(milliseconds) {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}

// The room that the address names after /join/ or /class/, if any.
function codeInAddress() {
  return (location.pathname.slice(ROOT.pathname.length).split("/")[1] ?? "").toUpperCase();
}
