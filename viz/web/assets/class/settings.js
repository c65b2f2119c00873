// What the teacher does seldom: the settings, the files, and whatever needs a second look first.
function showDialog(/** @type {HTMLDialogElement} */ dialog) {
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue)));
}

// What cannot be undone is `grave`. Its button is not black, so that no clicker presses it.
function confirmed(question, yes, { grave = false } = {}) {
  byId("confirm-yes").className = grave ? "grave" : "primary";
  byId("confirm-text").textContent = question;
  byId("confirm-yes").textContent = yes;
  return showDialog(byId("confirm"));
}

// While only one table has rows, there is nothing to choose.
function attachDownloads(/** @type {Projector} */ projector) {
  const offers = [...byId("downloads").querySelectorAll("[data-table]")];
  async function download(table) {
    const file = await projector.command(`${table}.csv`, undefined, { read: "blob" });
    if (file.error)
      byId("downloads").close(); // which would cover the error
    else saveFile(`peermon-${projector.code}${table === "results" ? "" : `-${table}`}.csv`, file, file.type);
  }
  for (const offer of offers) offer.querySelector("button").onclick = () => download(offer.dataset.table);
  byId("csv").onclick = () => {
    const { tables } = projector.view;
    for (const offer of offers) offer.hidden = !tables.includes(offer.dataset.table);
    if (tables.length === 1) download(tables[0]);
    else showDialog(byId("downloads"));
  };
}

// What is typed stays until the server has it, or until the teacher cancels.
class SettingsForm {
  constructor(/** @type {Projector} */ projector) {
    this.projector = projector;
    this.unsaved = {};
    const note = (news) => (this.unsaved = { ...this.unsaved, ...news });
    byId("timer").oninput = () => note({ timer: Number(byId("timer").value) });
    byId("auto-close").oninput = () => note({ auto_close: byId("auto-close").checked });
    byId("locked").oninput = () => note({ locked: byId("locked").checked });
  }

  async open() {
    const { settings, players } = this.projector.view;
    const { timer, auto_close: autoClose, locked } = { ...settings, ...this.unsaved };
    [byId("timer").value, byId("auto-close").checked, byId("locked").checked] = [timer || "", autoClose, locked];
    const differs = Object.entries(this.unsaved).some(([name, value]) => value !== settings[name]);
    setVisible({ "about-players": players.length, unsaved: differs });
    const outcome = await showDialog(byId("settings"));
    if (outcome === "save") await this.save();
    else if (!outcome) this.unsaved = {};
  }

  // For another dialog.
  setAside() {
    byId("settings").close("aside");
  }

  async save() {
    const { unsaved } = this;
    const wanted = {
      timer: Number(byId("timer").value),
      auto_close: byId("auto-close").checked,
      locked: byId("locked").checked,
    };
    // With nothing left to pause, a pause ends, or it would hold up the next timer.
    const body = closesByItself(wanted) ? wanted : { ...wanted, paused: false };
    const { error } = await this.projector.command("settings", body);
    if (!error && unsaved === this.unsaved) this.unsaved = {};
  }
}

function attachSettings(/** @type {Projector} */ projector) {
  const { code } = projector;
  byId("open-lessons").onclick = async () => {
    const action = await showDialog(byId("lesson"));
    if (action) projector.command(action, { lesson: byId("lessons").value });
  };
  byId("save-key").onclick = () => saveFile(`peermon-${code}-key.txt`, projector.connection.secret, "text/plain");
  const form = new SettingsForm(projector);
  byId("open-settings").onclick = () => form.open();
  byId("open-players").onclick = () => {
    form.setAside();
    projector.players.open();
  };
  byId("delete").onclick = async () => {
    form.setAside();
    const question = `Delete room ${code}, with its names and results? This cannot be undone.`;
    if (!(await confirmed(question, "Delete", { grave: true }))) return;
    const { error, warning } = await projector.command("", undefined, { method: "DELETE" });
    if (error) return;
    roomKeys.set(code, undefined);
    if (warning) await confirmed(warning, "OK");
    location.assign(new URL("class", ROOT));
  };
}
