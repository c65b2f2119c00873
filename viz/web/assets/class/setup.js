// The form that opens a room. The sandbox sends its designs along as share links, after #s=.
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
    const indexOf = (example) => this.designs.findIndex(({ source }) => source.example === example);
    if (own.length) own.forEach((_, design) => this.add("", design));
    else for (const { title, example } of parts) this.add(title, indexOf(example));
    byId("add").onclick = () => {
      const row = this.add("", byId("parts").querySelector(".part:last-child").querySelector("select").value);
      row.querySelector("select").focus();
    };
    byId("setup").onsubmit = (event) => {
      event.preventDefault();
      this.create();
    };
  }

  add(title, design) {
    const row = copyOfTemplate("part");
    const [name, select] = [row.querySelector("input"), row.querySelector("select")];
    select.append(...this.designs.map(({ label }, index) => new Option(label, String(index))));
    select.value = design;
    let suggested = (name.value = title); // which follows the design, unless she has typed a title of her own
    select.onchange = () => {
      if (name.value !== suggested) return;
      const { example = "" } = this.designs[select.value].source;
      name.value = suggested = example.replace("-", " ").replace(/^./, (letter) => letter.toUpperCase());
    };
    row.querySelector("button").onclick = () => this.remove(row);
    byId("parts").append(row);
    this.renumber();
    return row;
  }

  remove(row) {
    row.remove();
    this.renumber();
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

  async create() {
    const parts = [...byId("parts").children].map((row) => ({
      title: row.querySelector("input[name=title]").value,
      periods: row.querySelector("input[name=periods]").value,
      ...this.designs[row.querySelector("select").value].source,
    }));
    Object.assign(byId("create"), { disabled: true, textContent: "Opening…" });
    const room = { parts, timer: byId("timer").value.trim() || 0, auto_close: byId("auto-close").checked };
    const answer = await ask("rooms", room, { timeout: LONG_TIMEOUT_MS });
    Object.assign(byId("create"), { disabled: false, textContent: "Open a room" });
    byId("problem").textContent = answer.error ?? "";
    if (answer.error) return;
    rememberRoom(answer.code, answer.key);
    const noStorage = "This browser cannot keep the room's key. Allow it to store site data, and try again.";
    if (roomKeys.lasts) location.assign(new URL(`class/${answer.code}`, ROOT));
    else byId("problem").textContent = noStorage;
  }
}

// Lists this browser's rooms that the server still has.
async function showRooms() {
  const known = Object.entries(roomKeys.all()).sort(([, one], [, other]) => other.made - one.made);
  for (const [code, { key, made }] of known) {
    const view = await ask(`rooms/${code}`, undefined, { secret: key });
    if (view.error) continue;
    const state = view.period === null ? "finished" : view.period ? `in period ${view.period}` : "not started";
    const link = element("a", { href: new URL(`class/${code}`, ROOT) }, code);
    const about = `: ${new Date(made).toLocaleDateString()}, ${view.players.length} joined, ${state}`;
    byId("rooms").append(element("li", link, about));
    byId("known").hidden = false;
  }
}
