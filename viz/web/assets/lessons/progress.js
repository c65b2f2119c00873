// What this browser remembers of each lesson: the bet, the challenge's design, and whether it was solved.
const lessonMemory = new Memory("peermon-lessons");

// A lesson goes by its name and its question, so that a rewritten one starts afresh.
class Progress {
  constructor(lesson) {
    this.lesson = lesson;
  }

  get() {
    return lessonMemory.all()[this.lesson] ?? {};
  }

  note(news) {
    lessonMemory.set(this.lesson, { ...this.get(), ...news });
  }
}

function showProgress() {
  for (const badge of document.querySelectorAll("[data-lesson]")) {
    const { bet, solved } = new Progress(badge.dataset.lesson).get();
    badge.textContent = solved ? "✓ Solved" : bet ? "Begun" : "";
  }
  byId("forget").hidden = !Object.keys(lessonMemory.all()).length;
  byId("forget").onclick = () => {
    lessonMemory.replace({});
    showProgress();
  };
}
