const SETTLING_MS = 700; // so that a double press does not close two periods

// A presenter's clicker presses the black button, or backs out of a dialog. The debrief has keys of its own.
class Clicker {
  constructor() {
    this.timer = 0;
    addEventListener("keydown", (event) => this.ignoreSecondPress(event), { capture: true });
    addEventListener("keydown", (event) => this.press(event));
    addEventListener("click", ({ target }) => {
      if (target.closest(":is(#room, dialog) .primary")) this.settle();
    });
  }

  press(/** @type {KeyboardEvent} */ event) {
    const dialog = document.querySelector("dialog[open]");
    if (event.key === "PageUp") dialog?.close();
    if (event.key !== "PageDown" || byId("room").hidden || event.defaultPrevented) return;
    event.preventDefault();
    const black = (dialog ?? byId("room")).querySelector(".primary:not([aria-disabled])");
    if (!event.repeat) black?.click();
  }

  // Another black button is about to take the last one's place, so for a moment no key presses anything.
  settle() {
    clearTimeout(this.timer);
    byId("room").classList.add("settling");
    this.timer = setTimeout(() => byId("room").classList.remove("settling"), SETTLING_MS);
  }

  ignoreSecondPress(/** @type {KeyboardEvent} */ event) {
    const presses = event.key === "PageDown" || (["Enter", " "].includes(event.key) && event.target.closest("button"));
    if (!presses || !byId("room").classList.contains("settling")) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}
