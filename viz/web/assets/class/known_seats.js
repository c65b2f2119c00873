// The seats that this browser holds. A shared computer holds several in one room, each with its own token.
const latestTokens = new StoredTable("peermon-tokens"); // by room
const tabsTokens = new StoredTable("peermon-tab", "sessionStorage"); // so that two students can each keep a tab
const seatsByToken = new StoredTable("peermon-seats");
const firstStudent = new StoredTable("peermon-first-student");

// The seat that this tab is in, or else the one that the browser was in last.
function presentToken(code) {
  return tabsTokens.all()[code] ?? latestTokens.all()[code];
}

function seatOf(token) {
  return seatsByToken.all()[token] ?? {};
}

function noteSeat(token, news) {
  seatsByToken.set(token, { ...seatOf(token), ...news });
}

function seatsIn(code) {
  const seats = Object.entries(seatsByToken.all()).map(([token, seat]) => ({ token, ...seat }));
  return seats.filter((seat) => seat.code === code);
}

function takeSeat(code, token) {
  noteSeat(token, { code });
  latestTokens.set(code, token);
  tabsTokens.set(code, token);
}

function sameName(one, other) {
  const plain = (name) => name.normalize("NFKC").toLowerCase().replace(/\s/g, "");
  return plain(one) === plain(other);
}

// The browser's own progress in the lessons belongs to the name under which it first joined any room.
function ownsThisBrowser(name) {
  if (!firstStudent.all().name) firstStudent.set("name", name);
  return sameName(firstStudent.all().name, name);
}
