// Text enters the page as text nodes. Only the engine's SVG and its HTML of lessons are parsed as markup.
// As in CSS, "p.hint" is a tag with a class. The contents are attributes, nodes, text, and lists of those.
/** @type {MakeElement} */
function element(selector, ...contents) {
  const [tag, ...classes] = selector.split(".");
  return addContents(document.createElement(tag), [classes.length ? { class: classes.join(" ") } : {}, contents]);
}

function addContents(node, contents) {
  for (const content of contents.flat(Infinity)) {
    if (content?.constructor === Object) setAttributes(node, content);
    else node.append(content);
  }
  return node;
}

function setAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
}

function button(contents, onclick, attributes = {}) {
  return element("button", { type: "button", onclick }, attributes, contents);
}

function headedTable(heads, rows) {
  const cells = heads.map((text) => element("th", { scope: "col" }, text));
  return element("table", element("thead", element("tr", cells)), element("tbody", rows));
}

function tableRow(head, ...cells) {
  return element("tr", element("th", { scope: "row" }, head), cells);
}

/** @type {ById} */
function byId(id) {
  return /** @type {any} */ (document.getElementById(id));
}

/** @type {CopyOfTemplate} */
function copyOfTemplate(id) {
  return document.importNode(/** @type {any} */ (byId(id)).content.firstElementChild, true);
}

// Text that is unchanged is left alone, or a screen reader would say it again.
/** @param {ByIds<string>} textsById */
function setTexts(textsById) {
  for (const [id, text] of Object.entries(textsById)) {
    const node = byId(/** @type {keyof ElementsById} */ (id));
    if (node.textContent !== text) node.textContent = text;
  }
}

/** @param {ByIds<unknown>} visibleById */
function setVisible(visibleById) {
  for (const [id, visible] of Object.entries(visibleById)) {
    byId(/** @type {keyof ElementsById} */ (id)).hidden = !visible;
  }
}

function refill(node, ...contents) {
  keepingFocus(() => node.replaceChildren(...contents.flat(Infinity)));
}

// Rebuilding drops the focus, so it goes back to the visible element with the same data-focus.
function keepingFocus(rebuild) {
  const key = document.activeElement?.dataset.focus;
  const scope = document.activeElement?.closest(".stepper, form");
  rebuild();
  if (!key || !scope) return;
  const twins = [...scope.querySelectorAll(`[data-focus="${key}"]`)];
  twins.find((node) => node.offsetParent)?.focus({ preventScroll: true });
}

// Centres a handle on a spot. Over a card, it takes the card's size. Both are shares of the canvas.
function placeHandle(/** @type {HTMLElement} */ handle, [x, y], card = undefined) {
  Object.assign(handle.style, { left: `${100 * x}%`, top: `${100 * y}%` });
  if (card) Object.assign(handle.style, { width: `${100 * card[0]}%`, height: `${100 * card[1]}%` });
  return handle;
}

// The shape that stands for a state everywhere: a circle works, a triangle shirks.
function glyph(state) {
  return element(`i.glyph.${state}`);
}

function stateName(states, letter) {
  return states["AB".indexOf(letter)];
}

// The states along the line. A stretch is [start, letter], and shows its name if that fits.
// Each of `wrong` is a [start, end] to hatch. All are shares of the line.
function stateStrip(states, stretches, wrong = []) {
  const [ROOM_FOR_A_LETTER, MOST_SAID] = [0.025, 12];
  const between = (start, end) => ({ style: `left: ${100 * start}%; width: ${100 * (end - start)}%` });
  const pieces = stretches.map(([start, letter], index) => {
    const [end, name] = [stretches[index + 1]?.[0] ?? 1, stateName(states, letter)];
    const fits = end - start > ROOM_FOR_A_LETTER * (name.length + 1);
    return element(`span.state-${letter}`, between(start, end), element("b", fits ? name : ""));
  });
  const hatches = wrong.map(([start, end]) => element("span.wrong", between(start, end)));
  const said = stretches.map(([start, letter]) => `${stateName(states, letter)} from ${start.toFixed(2)}`);
  return element("div.states", { role: "img", "aria-label": said.slice(0, MOST_SAID).join(", ") }, pieces, hatches);
}

// The second half of a double tap would land on whatever the first has put in its place. So once one of
// these `buttons` is tapped, the area takes no tap for a moment. Keys are not held up.
function ignoreDoubleTaps(/** @type {HTMLElement} */ area, buttons = "button") {
  const DOUBLE_TAP_MS = 500;
  let tappedAt = -Infinity;
  function check(/** @type {MouseEvent} */ click) {
    const byKey = click.detail === 0;
    if (byKey) return;
    if (click.timeStamp - tappedAt < DOUBLE_TAP_MS) {
      click.preventDefault();
      click.stopImmediatePropagation();
    } else if (click.target.closest(buttons)) {
      tappedAt = click.timeStamp;
      area.setAttribute("aria-disabled", true);
      setTimeout(() => area.removeAttribute("aria-disabled"), DOUBLE_TAP_MS);
    }
  }
  area.addEventListener("click", check, { capture: true });
}

// Back may bring a page out of the browser's cache as it was left, and its script then does not run again.
function onReturn(refresh) {
  addEventListener("pageshow", ({ persisted }) => persisted && refresh());
}

// Says whether it worked. Safari throws once it has been asked 100 times in half a minute.
function replaceHistory(state, /** @type {string | URL} */ address = location.href) {
  try {
    history.replaceState(state, "", address);
    return true;
  } catch {
    return false;
  }
}

function clamp(value, least, most) {
  return Math.max(least, Math.min(value, most));
}

function randomSeed() {
  return Math.floor(Math.random() * 1e9);
}

function saveFile(name, content, type) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}

// A table that this browser keeps under one name. Without storage, it lasts as long as the page.
class StoredTable {
  constructor(name, storage = "localStorage") {
    this.name = name;
    this.storage = storage;
    this.spare = {};
    this.lasts = true;
  }

  all() {
    try {
      return JSON.parse(window[this.storage].getItem(this.name)) ?? this.spare;
    } catch {
      return this.spare;
    }
  }

  // Setting undefined forgets the key.
  set(key, value) {
    this.replace({ ...this.all(), [key]: value });
  }

  replace(table) {
    this.spare = table;
    try {
      window[this.storage].setItem(this.name, JSON.stringify(table));
    } catch {
      this.lasts = false; // storage is switched off, or full
    }
  }
}
