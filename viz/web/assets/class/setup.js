// The form that opens a room. The sandbox sends its designs along as share links, after #s=.
const drafts = new StoredTable("peermon-setup", "sessionStorage");

// What was typed belongs to one visit, so a reload or Back finds it, and a link to the page starts afresh.
function thisVisit() {
  if (!history.state?.visit) replaceHistory({ visit: `${Date.now()}-${randomSeed()}` });
  return history.state?.visit ?? location.href;
}

class Setup {
  constructor({ examples, parts, most }) {
    const links = location.hash.startsWith(SHARE_PREFIX) ? location.hash.slice(SHARE_PREFIX.length).split(",") : [];
    const own = links.map((link, index) => ({
      label: index < links.length - 1 ? "Pinned in the sandbox" : "From the sandbox",
      source: { link },
    }));
    const bundled = Object.entries(examples).map(([example, label]) => ({ label, source: { example } }));
    this.designs = [...own, ...bundled];
    this.most = most;
    this.visit = thisVisit();
    const indexOf = (example) => this.designs.findIndex(({ source }) => source.example === example);
    const offered = own.length
      ? own.map((_, design) => ({ design }))
      : parts.map(({ title, example }) => ({ title, design: indexOf(example) }));
    this.fill(drafts.all()[this.visit] ?? { parts: offered, timer: "", autoClose: false });
    byId("add").onclick = () => {
      const row = this.add({ design: this.typed().parts.at(-1)?.design });
      row.querySelector("select").focus();
      this.keep();
    };
    byId("setup").oninput = byId("setup").onchange = () => this.keep();
    byId("setup").onsubmit = (event) => {
      event.preventDefault();
      this.create();
    };
    onReturn(() => this.setOpening(false));
  }

  typed() {
    const parts = [...byId("parts").querySelectorAll("fieldset")].map((row) => ({
      title: row.querySelector("input[name=title]").value,
      suggested: row.dataset.suggested,
      periods: row.querySelector("input[name=periods]").value,
      design: row.querySelector("select").value,
    }));
    return { parts, timer: byId("timer").value.trim(), autoClose: byId("auto-close").checked };
  }

  keep() {
    drafts.set(this.visit, this.typed());
  }

  fill({ parts, timer, autoClose }) {
    for (const part of parts) this.add(part);
    byId("timer").value = timer;
    byId("auto-close").checked = autoClose;
  }

  // The title follows the design for as long as it is the `suggested` one, and not one of her own.
  /** @param {Record<string, any>} part */
  add({ design, title = "", suggested = title, periods }) {
    const row = copyOfTemplate("part");
    const [name, select] = [row.querySelector("input[name=title]"), row.querySelector("select")];
    select.append(...this.designs.map(({ label }, index) => new Option(label, String(index))));
    select.value = design in this.designs ? design : 0;
    name.value = title;
    row.dataset.suggested = suggested;
    if (periods !== undefined) row.querySelector("input[name=periods]").value = periods;
    select.onchange = () => {
      if (name.value !== row.dataset.suggested) return;
      const { example = "" } = this.designs[select.value].source;
      name.value = row.dataset.suggested = example.replace("-", " ").replace(/^./, (letter) => letter.toUpperCase());
    };
    row.querySelector("button").onclick = () => this.remove(row);
    byId("parts").append(row);
    this.renumber();
    return row;
  }

  remove(row) {
    row.remove();
    this.renumber();
    this.keep();
    byId("add").focus();
  }

  renumber() {
    const rows = [...byId("parts").children];
    rows.forEach((row, index) => {
      row.querySelector("legend").textContent = `Part ${index + 1}`;
      row.querySelector("button").disabled = rows.length === 1;
    });
    byId("add").disabled = rows.length >= this.most;
  }

  setOpening(opening) {
    Object.assign(byId("create"), { disabled: opening, textContent: opening ? "Opening…" : "Open a room" });
  }

  // The button stays off until the page is left, or a second click would open a second room.
  async create() {
    const typed = this.typed();
    const parts = typed.parts.map(({ title, periods, design }) => ({ title, periods, ...this.designs[design].source }));
    setTexts({ problem: "" });
    this.setOpening(true);
    const room = { parts, timer: typed.timer || 0, auto_close: typed.autoClose };
    const answer = await ask("rooms", room, { timeout: LONG_TIMEOUT_MS });
    if (!answer.error) rememberRoom(answer.code, answer.key);
    if (!answer.error && roomKeys.lasts) return location.assign(new URL(`class/${answer.code}`, ROOT));
    const noStorage = "This browser cannot keep the room's key. Allow it to store site data, and try again.";
    setTexts({ problem: answer.error ?? noStorage });
    this.setOpening(false);
  }
}

// One of this browser's rooms, unless the server says that it is gone. No answer is not that.
async function roomItem(code, { key, made }) {
  const view = await ask(`rooms/${code}`, undefined, { secret: key });
  if ([403, 404].includes(view.status)) return [];
  const state = view.period === null ? "finished" : view.period ? `in period ${view.period}` : "not started";
  const link = element("a", { href: new URL(`class/${code}`, ROOT) }, code);
  const news = view.error ? "" : `, ${view.players.length} joined, ${state}`;
  return element("li", link, `: ${new Date(made).toLocaleDateString()}${news}`);
}

async function showRooms() {
  const known = Object.entries(roomKeys.all()).sort(([, one], [, other]) => other.made - one.made);
  refill(byId("rooms"), await Promise.all(known.map(([code, room]) => roomItem(code, room))));
  setVisible({ known: byId("rooms").children.length });
}
