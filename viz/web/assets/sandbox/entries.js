// What has been typed into the editor and is not yet part of the design. A field goes by the edit that it makes.
const MOST_CHARACTERS = 12; // of a number. A longer one shows rounded, and stays exact until it is retyped.
/** @type {Record<string, keyof WorkerFields>} */
const COLUMN_OF_ACTION = {
  rename: "name",
  move: "location",
  department: "department",
  cost: "cost",
  accuracy: "accuracy",
  layer_number: "layer",
  manager: "manager",
};

function sameField(/** @type {Edit} */ one, /** @type {Edit} */ other) {
  return one.action === other.action && one.worker === other.worker && one.rule === other.rule && one.key === other.key;
}

// What a field holds in the design, which is undefined if the design has no such field.
function valueInForm(/** @type {DesignForm} */ form, /** @type {Edit} */ { action, worker = 0, rule, key = "" }) {
  if (action === "set") return form.settings[key];
  if (action === "messages") return form.messages[worker - 1]?.told;
  if (action === "bonus") return form.rules.find((each) => each.worker === worker && each.rule === rule)?.amount;
  return form.workers[worker - 1]?.[COLUMN_OF_ACTION[action]];
}

function textInForm(/** @type {DesignForm} */ form, /** @type {Edit} */ field) {
  const value = valueInForm(form, field);
  const tooLong = typeof value === "number" && String(value).length > MOST_CHARACTERS;
  return String(tooLong ? Number(value.toPrecision(5)) : (value ?? ""));
}

// An edit from before a worker was removed, by the numbers that people have now. One about her is null.
function editWithout(/** @type {Edit} */ edit, /** @type {number} */ gone) {
  const renumber = (/** @type {number | undefined} */ person) => (person && person > gone ? person - 1 : person);
  const { worker, monitor } = edit;
  return worker === gone || monitor === gone ? null : { ...edit, worker: renumber(worker), monitor: renumber(monitor) };
}

/**
 * @template {Job | Entry} Holder
 * @param {Holder[]} holders
 * @param {number} gone
 */
function withoutWorker(holders, gone) {
  return holders.flatMap((holder) => {
    if (!("edit" in holder)) return [holder];
    const edit = editWithout(holder.edit, gone);
    return edit ? [{ ...holder, edit }] : [];
  });
}

class Entries {
  /** @param {Entry[]} all */
  constructor(all = []) {
    this.all = all;
  }

  // Those that wait for someone to do something, and not for the server.
  get idle() {
    return this.all.filter(({ state }) => state !== "sent");
  }

  get refused() {
    return this.all.filter(({ state }) => state === "refused");
  }

  of(/** @type {Edit} */ field) {
    return this.all.find(({ edit }) => sameField(edit, field));
  }

  put(/** @type {Entry} */ entry) {
    this.drop(entry.edit);
    this.all.push(entry);
  }

  drop(/** @type {Edit} */ field) {
    this.keep(({ edit }) => !sameField(edit, field));
  }

  dropRefused() {
    this.keep(({ state }) => state !== "refused");
  }

  keep(/** @type {(entry: Entry) => boolean} */ wanted) {
    this.all = this.all.filter(wanted);
  }
}
