// @ts-nocheck
// The form beside the picture. It shows what the server sends, and reports each change as an edit.
const MOST_UNSCROLLED = 12;
const MOST_CHARACTERS = 12; // of a number. A longer one shows rounded, and stays exact until it is retyped.

function editOnClick(/** @type {Sandbox} */ sandbox, change, field) {
  return () => sandbox.edit(change, field);
}

// By number, so the principal is first.
function namesOf(form) {
  return [form.principal, ...form.workers.map(({ name }) => name)];
}

class Editor {
  constructor(/** @type {Sandbox} */ sandbox) {
    this.sandbox = sandbox;
    this.root = byId("editor");
    for (const id of /** @type {const} */ (["workers", "links", "chart-bar"])) ignoreDoubleTaps(byId(id));
    this.root.onsubmit = (event) => event.preventDefault();
    this.root.addEventListener("input", ({ target }) => target.matches(TEXT_FIELDS) && target.classList.add("unsent"));
    this.root.addEventListener("change", ({ target }) => target.classList.remove("unsent"));
    this.root.addEventListener("focusout", ({ target }) => target.classList.remove("unsent"));
    this.errors = new Map(); // by the input whose text was refused, or else by field
    for (const input of this.root.querySelectorAll("[data-set]")) {
      this.editOnChange(input, { action: "set", key: input.dataset.set }, input.dataset.set);
    }
    byId("kind").onchange = () => sandbox.edit({ action: "kind", value: byId("kind").value }, "kind");
    const spacing = () => ({ action: "space", value: byId("gap").value });
    byId("gap").oninput = () => {
      byId("gap-value").textContent = Number(byId("gap").value).toFixed(2);
      sandbox.previews.want(spacing());
    };
    byId("gap").onchange = () => sandbox.edit(spacing(), "spacing");
    byId("toast").onclick = () => (byId("toast").hidden = true);
    byId("add").onclick = () => sandbox.edit({ action: "add" }, "team");
    byId("link").onclick = () => {
      const [monitor, worker] = [Number(byId("monitor").value), Number(byId("monitored").value)];
      sandbox.edit({ action: "link", monitor, worker }, "links");
    };
  }

  editOnChange(input, change, field) {
    input.onchange = () => this.sandbox.edit({ ...change, value: input.value }, field, input);
    return input;
  }

  show(form) {
    const { root, sandbox } = this;
    const offered = (control) => sandbox.offers(control);
    byId("kind").value = form.kind;
    for (const option of byId("kind").options) option.hidden = option.disabled = !form.kinds.includes(option.value);
    for (const part of root.querySelectorAll("[data-control]")) {
      part.classList.toggle("withheld", !part.dataset.control.split(" ").some(offered));
    }
    if (sandbox.controls) for (const part of root.querySelectorAll("details")) part.open = true;
    byId("gap").max = String(Math.floor(100 / form.workers.length) / 100);
    if (!sandbox.queue.length) byId("gap").value = form.gap;
    byId("gap-value").textContent = form.gap?.toFixed(2) ?? "";
    for (const input of root.querySelectorAll("[data-set]")) {
      input.parentElement.hidden = !(input.dataset.set in form.settings && offered(input.dataset.set));
      this.fill(input, form.settings[input.dataset.set]);
    }
    this.showWorkers(form.workers);
    this.showRows(byId("bonuses"), form.rules, this.bonusRow, (row, { text, amount }) => {
      row.firstChild.textContent = text;
      row.children[1].hidden = amount === null;
      this.fill(row.children[1], amount);
    });
    this.showRows(byId("messages"), form.messages, this.messageRow, (row, { name, told }) => {
      row.firstChild.textContent = name;
      this.fill(row.children[1], told);
    });
    this.showLinks(form.links, namesOf(form));
  }

  showWorkers(workers) {
    const { root, sandbox } = this;
    const columns = Object.keys(workers[0]).filter((column) => column === "name" || sandbox.offers(`${column}s`));
    root.classList.toggle("with-managers", columns.includes("manager") && !sandbox.controls);
    for (const column of ["department", "accuracy"]) root.classList.toggle(`with-${column}`, columns.includes(column));
    root.classList.toggle("large", workers.length > MOST_UNSCROLLED);
    for (const span of root.querySelectorAll(".captions span")) span.hidden = !columns.includes(span.dataset.column);
    this.showRows(byId("workers"), workers, this.workerRow, (row, worker) => {
      for (const input of row.querySelectorAll("input")) {
        input.hidden = !columns.includes(input.name);
        if (input.type === "checkbox") input.checked = worker[input.name];
        else this.fill(input, worker[input.name]);
        input.disabled = worker[input.name] === null;
        input.readOnly = input.name === "name" && Boolean(sandbox.controls);
      }
    });
  }

  showLinks(links, names) {
    const chips = links.map(({ monitor, worker, text }, index) => {
      const unlink = () => this.sandbox.edit({ action: "unlink", monitor, worker }, "links");
      const attributes = { "aria-label": `Delete link ${text}`, "data-focus": `link-${index}` };
      return element("li", button(`${text} ×`, unlink, attributes));
    });
    refill(byId("links"), chips);
    const options = () => names.map((name, number) => new Option(name, number));
    byId("people").replaceChildren(...names.map((name) => new Option(name)));
    this.offer(byId("monitor"), options());
    this.offer(byId("monitored"), options().slice(1));
  }

  // The same place in the list stays chosen.
  offer(/** @type {HTMLSelectElement} */ select, options) {
    const chosen = clamp(select.selectedIndex, 0, options.length - 1);
    refill(select, options);
    select.selectedIndex = chosen;
  }

  // Rows are reused, so that an answer from the server does not disturb someone who is typing.
  showRows(parent, items, create, update) {
    while (parent.children.length > items.length) {
      if (parent.lastChild.contains(document.activeElement)) byId("add").focus({ preventScroll: true });
      parent.lastChild.remove();
    }
    while (parent.children.length < items.length) parent.append(create.call(this, parent.children.length + 1));
    items.forEach((item, index) => update(parent.children[index], item));
  }

  fill(input, value) {
    const tooLong = typeof value === "number" && String(value).length > MOST_CHARACTERS;
    const text = String(tooLong ? Number(value.toPrecision(5)) : (value ?? ""));
    if (input.value !== text && !input.matches(".unsent, [aria-invalid]")) input.value = text;
  }

  workerRow(worker) {
    const field = `worker-${worker}`;
    const input = (name, action, more = {}) => {
      const label = `${name[0].toUpperCase()}${name.slice(1)} of worker ${worker}`;
      const node = element("input", { name, "data-column": name, "aria-label": label, ...more });
      return this.editOnChange(node, { action, worker }, field);
    };
    const remove = editOnClick(this.sandbox, { action: "remove", worker }, "team");
    return element("div.worker", { "data-field": field }, [
      element("b", worker),
      input("name", "rename"),
      input("location", "move"),
      input("department", "department"),
      input("cost", "cost"),
      input("accuracy", "accuracy"),
      input("layer", "layer"),
      input("manager", "manager", { list: "people" }),
      input("lost", "lose", { type: "checkbox", "aria-label": `Lose worker ${worker}` }),
      button("×", remove, { "aria-label": `Remove worker ${worker}` }),
    ]);
  }

  bonusRow(rule) {
    const field = `rule-${rule}`;
    const input = this.editOnChange(element("input", { inputmode: "decimal" }), { action: "bonus", rule }, field);
    return element("label.bonus", { "data-field": field }, element("span"), input);
  }

  messageRow(worker) {
    const field = `told-${worker}`;
    const input = this.editOnChange(element("input"), { action: "messages", worker }, field);
    return element("label.messages-of", { "data-field": field }, element("span"), input);
  }

  // Refused text and its message stay while someone goes on typing in other fields.
  showError(field, message, input = null) {
    for (const [source, error] of this.errors) {
      if (input && source !== input && source instanceof Element) continue;
      error.remove();
      source.removeAttribute?.("aria-invalid");
      this.errors.delete(source);
    }
    byId("toast").hidden = true;
    if (!message) return;
    input?.setAttribute("aria-invalid", true);
    const error = element("span.error", { role: "alert" }, message);
    this.errors.set(input ?? field, error);
    const place = this.root.querySelector(`[data-field="${field}"]`) ?? this.root.firstElementChild;
    place.append(error);
    // A drag fails far from the field that it stands for, so the message is repeated where it is seen.
    const { top, bottom, height } = error.getBoundingClientRect();
    const drawer = this.root.parentElement.getBoundingClientRect();
    byId("toast").textContent = message;
    byId("toast").hidden = height > 0 && top >= drawer.top && bottom <= drawer.bottom;
  }
}
