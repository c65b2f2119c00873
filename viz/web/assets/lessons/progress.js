// What this browser remembers of each lesson: the bet, the challenge's design, and whether it was solved.
const storedProgress = new StoredTable("peermon-lessons");

// A lesson goes by its name and its question, so that a rewritten one starts afresh.
// Students who share a computer in class each have an attempt of their own, as its `owner`.
function progressIn(lesson, owner = "") {
  const read = (key) => storedProgress.all()[key] ?? {};
  const attemptKey = owner ? `${lesson} ${owner}` : lesson;

  function write(key, facts) {
    const known = Object.entries(facts).filter(([, fact]) => fact !== undefined && fact.length !== 0);
    storedProgress.set(key, known.length ? Object.fromEntries(known) : undefined);
  }

  const attempt = {
    get() {
      const { bet: _bet, solved: _solved, ...design } = read(attemptKey);
      return design;
    },
    set(design) {
      const { bet, solved } = read(attemptKey);
      write(attemptKey, { bet, solved, ...design });
    },
  };
  return { get: () => read(lesson), note: (news) => write(lesson, { ...read(lesson), ...news }), attempt };
}
