const FRAME_PATIENCE_MS = 15000;

// A challenge is the lesson's own page, in a frame, so that the student's page stays in the room.
class ChallengeFrame {
  constructor(onSolution) {
    addEventListener("message", ({ source, data }) => {
      if (data?.solvedBy && source === this.frame?.contentWindow) onSolution(data.solvedBy);
    });
  }

  // The lesson's page keeps the work of each `owner` apart.
  show(challenge, owner = "") {
    const shown = JSON.stringify([challenge?.id, owner]);
    if (shown === this.shown) return;
    this.shown = shown;
    this.remove();
    if (!challenge) return;
    const src = new URL(`lessons/${encodeURIComponent(challenge.lesson)}#challenge`, ROOT);
    setTexts({ fetching: "Fetching the challenge…" });
    this.load({ id: "lesson", title: challenge.title, src, ...(owner ? { "data-owner": owner } : {}) });
  }

  // A frame reports no failure. It loads an error page, or nothing ever.
  load(attributes) {
    const frame = (this.frame = element("iframe", attributes));
    const retry = () => {
      const refusal = frame.contentDocument?.contentType === "text/plain" && frame.contentDocument.body.textContent;
      setTexts({ fetching: `${refusal || "The challenge has not arrived."} Trying again…` });
      this.remove();
      this.timer = setTimeout(() => this.load(attributes), RETRY_MS * (1 + Math.random()));
    };
    const has = (selector) => frame.contentDocument?.querySelector(selector);
    frame.onload = () => (has("main ~ script") ? setTexts({ fetching: "" }) : retry());
    this.timer = setTimeout(() => has("title") || retry(), FRAME_PATIENCE_MS); // a slow page is left to arrive
    byId("challenge").append(frame);
  }

  // The lesson's page then repeats its unanswered requests. A browser says "online" only of its own network.
  announceReconnection() {
    // A browser's error page has no document that this page may touch.
    this.frame?.contentDocument?.defaultView?.dispatchEvent(new Event("online"));
  }

  remove() {
    clearTimeout(this.timer);
    this.frame?.remove();
  }
}
