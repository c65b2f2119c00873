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

function attachSettings(/** @type {Projector} */ projector) {
  const { code } = projector;
  byId("open-lessons").onclick = async () => {
    const action = await showDialog(byId("lesson"));
    if (action) projector.command(action, { lesson: byId("lessons").value });
  };
  byId("save-key").onclick = () => saveFile(`peermon-${code}-key.txt`, projector.connection.secret, "text/plain");
  byId("open-settings").onclick = async () => {
    const { timer, auto_close: autoClose, locked } = projector.view.settings;
    [byId("timer").value, byId("auto-close").checked, byId("locked").checked] = [timer || "", autoClose, locked];
    setVisible({ "about-players": projector.view.players.length });
    if (!(await showDialog(byId("settings")))) return;
    const wanted = {
      timer: Number(byId("timer").value),
      auto_close: byId("auto-close").checked,
      locked: byId("locked").checked,
    };
    // With nothing left to pause, a pause ends, or it would hold up the next timer.
    projector.command("settings", closesByItself(wanted) ? wanted : { ...wanted, paused: false });
  };
  byId("open-players").onclick = () => {
    byId("settings").close();
    projector.players.open();
  };
  byId("delete").onclick = async () => {
    byId("settings").close();
    const question = `Delete room ${code}, with its names and results? This cannot be undone.`;
    if (!(await confirmed(question, "Delete", { grave: true }))) return;
    const { error, warning } = await projector.command("", undefined, { method: "DELETE" });
    if (error) return;
    roomKeys.set(code, undefined);
    if (warning) await confirmed(warning, "OK");
    location.assign(new URL("class", ROOT));
  };
}
