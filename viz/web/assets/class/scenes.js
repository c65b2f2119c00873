// The scenes of the teacher's page. Each gives a heading, a count, the label and the deed of the black
// button, whom to tick, and its content with the `state` on which that depends.
const QUESTION_STEPS = {
  vote: ["Show the tally", "tally"],
  tally: ["Show the answer", "answer"],
  answer: ["Back to the game", "done"],
};
const MOST_WINNERS_NAMED = 3;

function sketch(svg = "") {
  return Object.assign(element("div.sketch"), { innerHTML: svg });
}

function lobbyScene(/** @type {Projector} */ projector) {
  const { view } = projector;
  return {
    heading: "Scan to join",
    count: `${view.players.length} joined`,
    label: "Start the game",
    step: () => projector.start(),
    content: () => view.notes.map((note) => element("p.card.note", note)),
  };
}

function playScene(/** @type {Projector} */ projector) {
  const { view } = projector;
  const { period, periods, players } = view;
  const part = view.parts[view.part - 1];
  const latest = part.shares.at(-1);
  const awaited = players.filter(({ chosen, away }) => !chosen && !away).length;
  const chosen = players.filter((player) => player.chosen).length;
  return {
    heading: `Period ${period} of ${periods} · Part ${view.part}: ${part.title}`,
    count: `${chosen} of ${chosen + awaited} have chosen`,
    label: `Close period ${period}${awaited ? " early" : ""}`,
    step: () => projector.close(period, players.length && !chosen),
    ticked: (player) => player.chosen,
    state: period,
    content: () => [
      element("p.told", periodWords(latest, period - 1), element("span.quiet", omittedLinksNote(part.picture))),
      seatsPicture(part, latest, { pay: part.seats.map(({ pay }) => pay) }),
    ],
  };
}

function periodWords(shares, period) {
  if (!shares) return ["Each one's pay depends on whoever points at them."];
  if (shares.slump) return [`Period ${period} was a slump: everyone had to shirk.`];
  const { choices, all } = shares.by_robots;
  const [worked, shirked] = [Math.round(choices * all), Math.round(choices * (1 - all))];
  const robots = element("span.quiet", choices ? ` Of the robots, ${worked} worked and ${shirked} shirked.` : "");
  if (shares.all === null) return [`None of you chose in period ${period}.`, robots];
  return [`In period ${period}, ${percent(shares.all)} of you worked.`, robots];
}

function endScene(/** @type {Projector} */ projector) {
  const { view } = projector;
  const winner = ({ role, names, points }) => {
    const others = names.length - MOST_WINNERS_NAMED;
    const named = names.slice(0, MOST_WINNERS_NAMED).map((name) => element("b", element("bdi", name)));
    const rest = others > 0 ? `and ${others} more` : "";
    return element("li", element("span.quiet", `As ${role}`), named, rest, element("span", `${points} points`));
  };
  const rivals = view.players.length > view.winners.length;
  const robotsPlayed = view.winners.length && view.parts.some(({ shares }) => shares.some(({ robots }) => robots));
  const footnote = robotsPlayed ? "Points that a robot won for someone do not count here." : "";
  return {
    heading: "The game is over",
    count: view.winners.length ? `The ${rivals ? "best" : "points"} in each seat` : "",
    label: "See why",
    step: () => projector.openDebrief(),
    state: view.winners,
    content: () => [
      element(view.winners.length > 8 ? "ol.winners.many" : "ol.winners", { tabindex: 0 }, view.winners.map(winner)),
      element("p.quiet.told", footnote),
    ],
  };
}

function questionScene(/** @type {Projector} */ projector) {
  const { question, players } = projector.view;
  const sketches = projector.sketches.drawn;
  const [label, stage] = QUESTION_STEPS[question.stage];
  const situation = () => (question.answer ? "" : sketch(sketches?.situation));
  const answers = () => {
    const list = answerList(question);
    list.style.setProperty("--choices", question.choices.length);
    sketches?.bets.forEach((svg, index) => list.children[index]?.append(sketch(svg)));
    return list;
  };
  return {
    heading: question.title,
    count: `${question.votes} of ${players.length} voted`,
    label,
    step: () => projector.command("show", { stage }),
    lesson: question.stage === "answer" && encodeURIComponent(question.lesson),
    state: [question.id, question.stage, Boolean(sketches)],
    content: () => [
      element("div.story", { tabindex: 0 }, lessonText("div", question.story), situation()),
      element("div", { tabindex: 0 }, lessonText("h2", question.question), answers()),
    ],
  };
}

function challengeScene(/** @type {Projector} */ projector) {
  const { challenge, players } = projector.view;
  const { drawn: sketches, excuse } = projector.sketches;
  const solvers = new Set(challenge.solvers);
  const shown = challenge.revealed;
  return {
    heading: `Challenge: ${challenge.title}`,
    count: `${solvers.size} of ${players.length} have solved it`,
    label: shown ? "Back to the game" : "Show a solution",
    step: () => projector.command("show", { stage: shown ? "done" : "solution" }),
    ticked: ({ id }) => solvers.has(id),
    lesson: `${encodeURIComponent(challenge.lesson)}${shown && sketches ? SHARE_PREFIX + sketches.link : "#challenge"}`,
    state: [challenge.id, shown, Boolean(sketches), excuse],
    content: () => [
      lessonText("div", challenge.task, { class: "task", tabindex: 0 }),
      element(
        "div",
        element("h2", shown ? "A solution" : "The start"),
        sketch(sketches?.[shown ? "solution" : "start"]),
        sketches ? element("p", shown ? sketches.figures : "") : element("p.quiet", excuse),
      ),
    ],
  };
}

function sceneOf(/** @type {Projector} */ projector) {
  const { question, challenge, period } = projector.view;
  const scene = (name, describe) => ({ name, ticked: () => false, ...describe(projector) });
  if (question) return scene("question", questionScene);
  if (challenge) return scene("challenge", challengeScene);
  if (period === 0) return scene("lobby", lobbyScene);
  return period ? scene("play", playScene) : scene("end", endScene);
}
