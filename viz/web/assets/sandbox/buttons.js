// The buttons that take a design somewhere, or bring one in. Each acts on all that has been typed.
const LARGEST_FILE_BYTES = 150000;

function base64(/** @type {Uint8Array} */ bytes) {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

function attachButtons(/** @type {Sandbox} */ sandbox) {
  const pressed = new Set(); // a button that still waits for the server is not pressed again

  function onPress(/** @type {keyof ElementsById} */ id, /** @type {() => Promise<unknown>} */ deed) {
    byId(id).onclick = () => {
      if (pressed.has(id)) return;
      pressed.add(id);
      deed().finally(() => pressed.delete(id));
    };
  }

  function withView(/** @type {keyof ElementsById} */ id, /** @type {(view: DesignView) => unknown} */ deed) {
    onPress(id, async () => {
      const view = await sandbox.settled();
      if (view) await deed(view);
    });
  }

  /** @param {keyof Advice["files"]} name */
  const saveAdvice = (name, /** @type {DesignView} */ { advice }) =>
    advice
      ? saveFile(name, advice.files[name], "text/csv")
      : sandbox.messages.note("This design has no advised moves.");

  withView("pin", () => sandbox.togglePin());
  withView("download", ({ toml }) => saveFile("scenario.toml", toml, "application/toml"));
  withView("save-moves", (view) => saveAdvice("moves.csv", view));
  withView("save-staff", (view) => saveAdvice("staff-after.csv", view));
  withView("run-slump", (view) => showSlump(sandbox, view));
  withView("play-in-class", ({ link }) => {
    const parts = [sandbox.design.pinned, link].filter(Boolean); // a pinned design is played first
    location.assign(new URL(`class${SHARE_PREFIX}${parts.join(",")}`, ROOT));
  });
  onPress("share", () => copyLink(sandbox));
  byId("open").onclick = () => byId("file").click();
  byId("file").onchange = () => upload(sandbox.design, byId("file"));
}

async function copyLink(/** @type {Sandbox} */ sandbox) {
  const link = sandbox.settled().then((view) => view && new URL(SHARE_PREFIX + view.link, ROOT).href);
  const copied = await copyText(link);
  const text = await link;
  if (!text) return;
  if (copied) return sandbox.messages.note("Link copied. It holds the whole scenario.");
  const field = element("input", { readonly: "", "aria-label": "The link", value: text });
  sandbox.messages.note("Copy this link. It holds the whole scenario.", field);
  field.select();
}

// Says whether it worked. Safari copies only during the click, so it is handed the promise of the text.
async function copyText(/** @type {Promise<string | null>} */ promised) {
  const text = promised.then((answer) => answer ?? Promise.reject(new Error("There is nothing to copy.")));
  const blob = text.then((answer) => new Blob([answer], { type: "text/plain" }));
  blob.catch(() => {}); // which a page without a clipboard never awaits
  try {
    if (window.ClipboardItem) await navigator.clipboard.write([new window.ClipboardItem({ "text/plain": blob })]);
    else await navigator.clipboard.writeText(await text);
    return true;
  } catch {
    return false;
  }
}

async function upload(/** @type {Design} */ design, /** @type {HTMLInputElement} */ input) {
  const file = input.files?.[0];
  if (!file) return;
  if (file.size > LARGEST_FILE_BYTES) {
    design.refuse({ place: "file", message: "This file is past the page's limit of 150 kB. Use peermon run for it." });
  } else {
    const content = base64(new Uint8Array(await file.arrayBuffer()));
    design.open({ file: { name: file.name, content } });
  }
  input.value = "";
}

async function showSlump(/** @type {Sandbox} */ sandbox, /** @type {DesignView} */ view) {
  const { design, stepper } = sandbox;
  const result = await ask("slump", { scenario: view.scenario, rival: design.pinnedView?.scenario });
  if (view.link !== sandbox.design.view?.link) return; // it is about a design that has gone
  design.refuse(result.error ? { place: "file", message: result.error } : null);
  if (result.error) return;
  const picture = element("div.slump", { role: "img", "aria-label": "Effort over time after a slump" });
  picture.innerHTML = result.svg;
  const back = button("Back to the editor", () => stepper.openAndFocus("editor"));
  stepper.drawers.slump = { label: "Slump test", content: () => [picture, element("p", result.text), back] };
  stepper.openAndFocus("slump");
}
