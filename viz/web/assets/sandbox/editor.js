// The form beside the picture. Its fields show what the design has, and tell it of every key that is typed.
const MOST_UNSCROLLED = 12;
const UNTYPED_CONTROLS = ["links", "spacing", "contract", "wages"]; // which act at once, and so need no Check
const COLUMN_ATTRIBUTES = { layer: { inputmode: "numeric" }, manager: { list: "people" } };

// By number, so the principal is first.
function namesOf(/** @type {DesignForm} */ form) {
  return [form.principal, ...form.workers.map(({ name }) => name)];
}

class Editor {
  constructor(/** @type {Sandbox} */ sandbox) {
    this.sandbox = sandbox;
    this.root = byId("editor");
    /** @type {WeakMap<Element, Edit>} */
    this.fields = new WeakMap(); // for each place to type, the edit that it makes
    this.rearranging = false;
    this.root.onsubmit = (event) => event.preventDefault();
    for (const input of this.root.querySelectorAll("input[data-set]")) {
      const key = input.dataset.set ?? "";
      this.attach(input, { action: "set", key }, key);
    }
    this.attachMenus();
    this.attachButtons();
  }

  get design() {
    return this.sandbox.design;
  }

  attachMenus() {
    const { sandbox } = this;
    const examples = byId("example"); // which a lesson lacks
    examples?.addEventListener("change", () => {
      if (examples.value) this.design.open({ example: examples.value }, "example");
    });
    byId("kind").onchange = () => sandbox.edit({ action: "kind", value: byId("kind").value }, "kind");
    byId("wages").onchange = () => sandbox.edit({ action: "set", key: "wages", value: byId("wages").value }, "wages");
    const spacing = () => ({ action: "space", value: byId("gap").value });
    byId("gap").oninput = () => {
      byId("gap-value").textContent = Number(byId("gap").value).toFixed(2);
      sandbox.previews.want(spacing());
    };
    byId("gap").onchange = () => sandbox.edit(spacing(), "spacing");
  }

  attachButtons() {
    const { root, sandbox } = this;
    byId("undo").onclick = () => this.design.undo();
    byId("restart").onclick = () => this.design.open(null);
    byId("add").onclick = () => sandbox.edit({ action: "add" }, "team");
    byId("lose").onclick = () => sandbox.edit({ action: "lose", worker: sandbox.stepper.selected ?? 0 }, "chart");
    byId("link").onclick = () => {
      const [monitor, worker] = [Number(byId("monitor").value), Number(byId("monitored").value)];
      sandbox.edit({ action: "link", monitor, worker }, "links");
    };
    for (const area of [byId("team"), byId("link-list"), byId("chart-bar")]) ignoreDoubleTaps(area);
    ignoreDoubleTaps(byId("actions"), "#pin, #download");
    // Leaving a field sends its text, and the answer could move a button from under the finger that is on it.
    // So a field is left only once the button has been pressed.
    const interrupts = (/** @type {MouseEvent} */ { target }) =>
      document.activeElement.matches(TEXT_FIELDS) && target.closest("button, summary");
    let pressed = null;
    addEventListener("mousedown", (event) => {
      pressed = root.contains(document.activeElement) && interrupts(event) ? document.activeElement : null;
      if (pressed) event.preventDefault();
    });
    addEventListener("click", ({ target }) => {
      if (pressed !== document.activeElement) return;
      target.closest("button")?.focus({ preventScroll: true });
      pressed.blur();
    });
  }

  // Makes an input a field of the design. `place` is where its refusal goes.
  attach(/** @type {HTMLInputElement} */ input, /** @type {Edit} */ field, /** @type {string} */ place) {
    const type = () => {
      if (input.value === this.design.textOf(field)) return;
      this.design.type(this.sandbox.underTheRules({ ...field, value: input.value }), place);
    };
    const enter = () => {
      if (this.rearranging) return; // then it is the page that moves the cursor
      type();
      this.design.enter();
    };
    this.fields.set(input, field);
    input.oninput = type;
    input.onchange = input.onblur = enter;
    input.onkeydown = ({ key }) => {
      if (key === "Enter") enter();
    };
    return input;
  }

  // Lays the form out for a design.
  show(/** @type {DesignForm} */ form) {
    const { root, sandbox } = this;
    const offered = (control) => sandbox.offers(control);
    for (const part of root.querySelectorAll("[data-control]")) {
      part.classList.toggle("withheld", !part.dataset.control?.split(" ").some(offered));
    }
    if (sandbox.controls) for (const part of root.querySelectorAll("details")) part.open = true;
    for (const input of root.querySelectorAll("[data-set]")) {
      const key = input.dataset.set ?? "";
      input.closest("label")?.toggleAttribute("hidden", !(key in form.settings && offered(key)));
    }
    const kinds = Object.entries(form.kind_labels).map(([kind, label]) => new Option(label, kind));
    if (kinds.length !== byId("kind").length) byId("kind").replaceChildren(...kinds);
    byId("gap").max = String(Math.floor(100 / form.workers.length) / 100);
    this.showWorkers(form.workers);
    const rules = [...form.rules].sort((one, other) => one.worker - other.worker); // so that rows stay put
    this.showRows(byId("bonuses"), rules, this.bonusRow, (row, { worker, rule, text, amount }) => {
      row.dataset.field = `bonus-${worker}-${rule}`;
      row.querySelector("span").textContent = text;
      row.querySelector("input").hidden = amount === null;
      this.attach(row.querySelector("input"), { action: "bonus", worker, rule }, row.dataset.field);
    });
    this.showRows(byId("messages"), form.messages, this.messageRow, (row, { name }) => {
      row.querySelector("span").textContent = name;
    });
    this.showLinks(form.links, namesOf(form));
    root.classList.toggle("typed", Boolean(sandbox.controls?.some((control) => !UNTYPED_CONTROLS.includes(control))));
  }

  // Fills the form in, with what has been typed in place of what the design has.
  showEntries() {
    const { design } = this;
    for (const input of this.root.querySelectorAll("input")) {
      const field = this.fields.get(input);
      if (!field) continue;
      const [text, entry] = [design.textOf(field), design.entries.of(field)];
      if (input.value !== text) input.value = text;
      input.classList.toggle("unsent", entry?.state === "unsent");
      if (entry?.error) input.setAttribute("aria-invalid", true);
      else input.removeAttribute("aria-invalid");
    }
    byId("undo").disabled = !design.canUndo;
    // A choice that is on its way to the server stays as it was made.
    if (design.view && !design.busy) this.showChoices(design.view.form);
  }

  // The field that someone is in, by the numbers that people have once this job is done.
  cursorAfter(/** @type {Job | undefined} */ job) {
    const input = /** @type {HTMLInputElement} */ (document.activeElement);
    const edit = job && this.fields.get(input);
    if (!edit) return null;
    const gone = job.kind === "edit" && job.edit.action === "remove" && job.edit.worker;
    const field = gone ? editWithout(edit, gone) : edit;
    this.rearranging = true;
    return { input, field, start: input.selectionStart, end: input.selectionEnd };
  }

  // Rows may have come to stand for other people, and the cursor stays with its own.
  putCursor(/** @type {ReturnType<Editor["cursorAfter"]>} */ cursor) {
    if (!cursor) return;
    const { input, field, start, end } = cursor;
    const holds = (/** @type {HTMLInputElement} */ each) => {
      const own = this.fields.get(each);
      return field && own && sameField(own, field);
    };
    const twin = [...this.root.querySelectorAll("input")].find(holds);
    if (!twin) input.blur();
    if (twin && twin !== input) {
      twin.focus({ preventScroll: true });
      twin.setSelectionRange(start, end);
    }
    this.rearranging = false;
  }

  showChoices(/** @type {DesignForm} */ { kind, settings, gap, workers }) {
    const { present, opening } = this.design;
    if (byId("example")) byId("example").value = (present.link ? present : opening).example ?? "";
    byId("kind").value = kind;
    byId("wages").value = String(settings.wages);
    byId("gap").value = String(gap);
    byId("gap-value").textContent = gap?.toFixed(2) ?? "";
    const boxes = byId("workers").querySelectorAll("input[name=lost]");
    boxes.forEach((box, index) => (box.checked = Boolean(workers[index].lost)));
  }

  showWorkers(/** @type {WorkerFields[]} */ workers) {
    const { root, sandbox } = this;
    const columns = Object.keys(workers[0]).filter((column) => column === "name" || sandbox.offers(`${column}s`));
    root.classList.toggle("with-managers", columns.includes("manager") && !sandbox.controls);
    for (const column of ["department", "accuracy"]) root.classList.toggle(`with-${column}`, columns.includes(column));
    root.classList.toggle("large", workers.length > MOST_UNSCROLLED);
    for (const span of root.querySelectorAll(".captions span")) {
      span.hidden = !columns.includes(span.dataset.column ?? "");
    }
    this.showRows(byId("workers"), workers, this.workerRow, (row, worker) => {
      for (const input of row.querySelectorAll("input")) {
        input.hidden = !columns.includes(input.name);
        input.disabled = worker[input.name] === null;
        input.readOnly = input.name === "name" && Boolean(sandbox.controls);
      }
    });
  }

  showLinks(/** @type {DesignForm["links"]} */ links, /** @type {string[]} */ names) {
    const chips = links.map(({ monitor, worker, text }, index) => {
      const unlink = () => this.sandbox.edit({ action: "unlink", monitor, worker }, "links");
      const attributes = { "aria-label": `Delete link ${text}`, "data-focus": `link-${index}` };
      return element("li", button(`${text} ×`, unlink, attributes));
    });
    refill(byId("links"), chips);
    const options = () => names.map((name, number) => new Option(name, String(number)));
    byId("people").replaceChildren(...names.map((name) => new Option(name)));
    this.offer(byId("monitor"), options());
    this.offer(byId("monitored"), options().slice(1));
  }

  // The same place in the list stays chosen.
  offer(/** @type {HTMLSelectElement} */ select, /** @type {HTMLOptionElement[]} */ options) {
    const chosen = clamp(select.selectedIndex, 0, options.length - 1);
    refill(select, options);
    select.selectedIndex = chosen;
  }

  /**
   * Rows are reused, so that an answer from the server does not disturb someone who is typing.
   * @template Item
   * @param {HTMLElement} parent
   * @param {Item[]} items
   * @param {(number: number) => HTMLElement} create
   * @param {(row: HTMLElement, item: Item) => void} update
   */
  showRows(parent, items, create, update) {
    const rows = [...parent.querySelectorAll(":scope > *")];
    for (const row of rows.splice(items.length)) {
      if (row.contains(document.activeElement)) byId("add").focus({ preventScroll: true });
      row.remove();
    }
    while (rows.length < items.length) rows.push(parent.appendChild(create.call(this, rows.length + 1)));
    items.forEach((item, index) => update(rows[index], item));
  }

  workerRow(/** @type {number} */ worker) {
    const place = `worker-${worker}`;
    const inputs = Object.entries(COLUMN_OF_ACTION).map(([action, name]) => {
      const label = `${name[0].toUpperCase()}${name.slice(1)} of worker ${worker}`;
      const input = element("input", { name, "data-column": name, "aria-label": label }, COLUMN_ATTRIBUTES[name] ?? {});
      return this.attach(input, { action, worker }, place);
    });
    const lost = element("input", {
      type: "checkbox",
      name: "lost",
      "data-column": "lost",
      "aria-label": `Lose worker ${worker}`,
      onchange: () => this.sandbox.edit({ action: "lose", worker }, place),
    });
    const remove = () => this.sandbox.edit({ action: "remove", worker }, "team");
    const removal = button("×", remove, { "aria-label": `Remove worker ${worker}` });
    return element("div.worker", { "data-field": place }, element("b", worker), inputs, lost, removal);
  }

  bonusRow() {
    return element("label.bonus", element("span"), element("input", { inputmode: "decimal" }));
  }

  messageRow(/** @type {number} */ worker) {
    const place = `told-${worker}`;
    const input = this.attach(element("input"), { action: "messages", worker }, place);
    return element("label.messages-of", { "data-field": place }, element("span"), input);
  }
}
