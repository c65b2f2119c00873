// What this browser remembers of each lesson: the bet, the challenge's design, and whether it was solved.
const PROGRESS_KEY = "peermon-lessons";

// A lesson goes by its name and its question, so that a rewritten one starts afresh.
class Progress {
  constructor(lesson) {
    this.lesson = lesson;
  }

  static all() {
    try {
      return JSON.parse(localStorage.getItem(PROGRESS_KEY)) ?? {};
    } catch {
      return {}; // storage is switched off
    }
  }

  static forget() {
    localStorage.removeItem(PROGRESS_KEY);
  }

  get() {
    return Progress.all()[this.lesson] ?? {};
  }

  note(news) {
    try {
      localStorage.setItem(PROGRESS_KEY, JSON.stringify({ ...Progress.all(), [this.lesson]: { ...this.get(), ...news } }));
    } catch {
      // Without storage, progress lasts as long as the page.
    }
  }
}

function showProgress() {
  for (const badge of document.querySelectorAll("[data-lesson]")) {
    const { bet, solved } = new Progress(badge.dataset.lesson).get();
    badge.textContent = solved ? "✓ Solved" : bet ? "Begun" : "";
  }
  byId("forget").hidden = !Object.keys(Progress.all()).length;
  byId("forget").onclick = () => {
    Progress.forget();
    showProgress();
  };
}
