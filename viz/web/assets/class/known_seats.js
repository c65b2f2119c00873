// The seats that this browser holds. A shared computer holds several in one room, each with its own token.
const latestTokens = new StoredTable("peermon-tokens"); // by room
const tabsTokens = new StoredTable("peermon-tab", "sessionStorage"); // so that two students can each keep a tab
const seatsByToken = new StoredTable("peermon-seats");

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

// Once a browser has passed from one student to another, each new seat is a `guest` there, in any room: its work
// on challenges is kept apart. The first student's work stays where she left it.
function takeSeat(code, token) {
  if (!seatOf(token).code) {
    const shared = Object.values(seatsByToken.all()).some((seat) => seat.guest || seat.code === code);
    noteSeat(token, { code, guest: shared });
  }
  latestTokens.set(code, token);
  tabsTokens.set(code, token);
}
