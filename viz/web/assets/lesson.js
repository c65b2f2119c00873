// Bet, see, then play freely. Nothing past the prediction shows until the student has bet.
function startLesson(answer, exhibits, servedName) {
  const stepper = new Stepper(byId("exhibit"));
  const tabs = exhibits.map((exhibit) => element("button", { onclick: () => show(exhibit) }, exhibit.title));
  function show(exhibit) {
    tabs.forEach((tab, index) => tab.setAttribute("aria-pressed", exhibits[index] === exhibit));
    stepper.load(exhibit);
  }
  byId("exhibits").append(...tabs);
  byId("exhibits").onkeydown = (event) => stepper.onKey(event);
  show(exhibits[0]);

  const bet = byId("bet");
  bet.onsubmit = (event) => {
    event.preventDefault();
    const right = Number(new FormData(bet).get("choice")) === answer;
    const correct = bet.querySelector(`[value="${answer}"]`).parentElement.textContent.trim();
    byId("bet-result").textContent = right ? "Right." : `Not quite. The answer: ${correct}`;
    bet.className = `card bet ${right ? "good" : "bad"}`;
    byId("reveal").hidden = false;
  };

  if (servedName) {
    if (location.hash.startsWith(SHARE_PREFIX)) byId("reveal").hidden = false;
    const sandbox = new Sandbox({}, servedName);
    byId("restart").onclick = () => sandbox.open({}, "file");
  }
}
