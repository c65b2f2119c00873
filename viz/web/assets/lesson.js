// Bet, see, take the challenge, then explore. Nothing past the prediction shows until the bet.
function startLesson({ id, answer, exhibits, name, controls }) {
  const progress = new Progress(id);
  showExhibits(exhibits);
  takeBet(answer, progress);
  byId("skip").onclick = () => byId("the-challenge").scrollIntoView();
  if (name) openChallenge(name, controls, progress);
}

function showExhibits(exhibits) {
  let shown = exhibits[0];
  const stepper = new Stepper(byId("exhibit"), { fetchWorld: shown.scenario && ((seed) => fetchWorld(shown.scenario, seed)) });
  const tabs = exhibits.map((exhibit) => element("button", { onclick: () => show(exhibit) }, exhibit.title));
  function show(exhibit) {
    shown = exhibit;
    tabs.forEach((tab, index) => tab.setAttribute("aria-pressed", exhibits[index] === exhibit));
    stepper.load(exhibit);
  }
  byId("exhibits").append(...tabs);
  show(shown);
}

// A bet is made once. It stands after a reload too.
function takeBet(answer, progress) {
  const form = byId("bet");
  function settle(bet) {
    const choice = (value) => form.querySelector(`[value="${value}"]`);
    choice(bet).checked = true;
    form.querySelector("fieldset").disabled = form.querySelector("button").hidden = true;
    const correct = choice(answer).parentElement.textContent.trim();
    byId("bet-result").textContent = bet === answer ? "Right." : `Not quite. The answer: ${correct}`;
    form.className = `card bet ${bet === answer ? "good" : "bad"}`;
    byId("reveal").hidden = false;
  }
  form.onsubmit = (event) => {
    event.preventDefault();
    const bet = progress.get().bet ?? Number(new FormData(form).get("choice"));
    progress.note({ bet });
    settle(bet);
    byId("bet-result").focus();
  };
  if (progress.get().bet) settle(progress.get().bet);
}

// One workbench serves the challenge, with only its controls, and then the things to try, with all.
function openChallenge(name, controls, progress) {
  if (location.hash.startsWith(SHARE_PREFIX)) byId("reveal").hidden = false;
  let { link } = progress.get();
  const sandbox = new Sandbox(link ? { link } : {}, {
    lesson: name,
    controls,
    onShow({ challenge, link: shown }) {
      if (!sandbox.controls) return;
      byId("challenge").textContent = challenge.text;
      byId("challenge").className = `card ${challenge.solved ? "good" : "bad"}`;
      if (!sandbox.past.length && !link) return; // nothing has been tried yet
      link = shown;
      progress.note({ link, ...(challenge.solved ? { solved: true } : {}) });
    },
  });
  function turnTo(exploring) {
    byId(exploring ? "explore-place" : "challenge-place").append(byId("workbench"));
    byId("challenge").hidden = byId("restart").hidden = byId("explore").hidden = exploring;
    byId("resume").hidden = !exploring;
    sandbox.begin(link && !exploring ? { link } : {}, exploring ? null : controls);
    byId(exploring ? "kind" : "restart").focus({ preventScroll: true });
    byId(exploring ? "things-to-try" : "the-challenge").scrollIntoView();
  }
  byId("explore").onclick = () => turnTo(true);
  byId("resume").onclick = () => turnTo(false);
  byId("restart").onclick = () => sandbox.open({}, "file");
}
