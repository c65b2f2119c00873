// The advised moves for today's chart. Each can be made, or turned down.
function showAdvice(/** @type {Advice | null} */ advice, /** @type {Sandbox} */ sandbox) {
  byId("advice").hidden = !advice;
  if (!advice) return;
  const offer = (text, label, key, change) =>
    button(text, () => sandbox.edit(change, "chart"), { "aria-label": label, "data-focus": key });
  const items = advice.moves.map(({ worker, manager, name, who, steps, effect }, index) => {
    const move = offer("Move", `Move ${name}`, `move-${index}`, { action: "manager", worker, monitor: manager });
    const keep = offer("Leave alone", `Leave ${name} alone`, `keep-${index}`, { action: "keep", worker });
    const words = [element("b", who), ` ${steps.join(" ")}. `, element("span.effect", effect)];
    return element("li", words, element("div", move, keep));
  });
  const kept = advice.kept.map(({ worker, name }) =>
    offer(`${name} ×`, `Advise on ${name} again`, `kept-${worker}`, { action: "keep", worker }),
  );
  byId("finding").textContent = advice.finding;
  refill(byId("advised"), items);
  setVisible({ advised: items.length, "advice-files": items.length || advice.made });
  byId("rests-on").textContent = `${advice.rest} ${advice.rests_on}`.trim();
  refill(byId("kept"), kept.length ? "Left alone: " : [], kept);
}
