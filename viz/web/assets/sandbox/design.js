// The one home of a design: what it is, what it was, and what has been typed or done to it since.
// Every action goes through here. The page, its address and its storage only mirror this, which knows no DOM.
const SAME_IF_REPEATED = ["link", "unlink", "keep"]; // a second tap, while the first waits, means nothing new

class Design {
  constructor(/** @type {DesignOptions} */ { opening, ask, worthRetrying, stored }) {
    this.opening = opening;
    this.ask = ask;
    this.worthRetrying = worthRetrying;
    this.stored = stored;
    /** @type {Set<(answered?: Job) => void>} */
    this.listeners = new Set();

    // These are stored, and so outlast the page.
    /** @type {Step} */
    this.present = {};
    /** @type {Step[]} */
    this.past = [];
    /** @type {Job[]} */
    this.waiting = []; // the first is with the server
    /** @type {Job[]} */
    this.lost = []; // which the server did not answer
    this.entries = new Entries();
    /** @type {string | undefined} */
    this.pinned = undefined; // a link
    /** @type {string | undefined} */
    this.addressed = undefined; // the link that the address last took

    /** @type {DesignView | null} */
    this.view = null;
    /** @type {DesignView | null} */
    this.pinnedView = null;
    /** @type {WeakSet<DesignView>} */
    this.withNarrowPictures = new WeakSet();
    this.narrow = false;
    /** @type {Problem | null} */
    this.problem = null;
    /** @type {Sheet | null} */
    this.refusedSheet = null;
    this.failures = 0;
    this.lastStored = "";
    /** @type {Promise<void> | null} */
    this.working = null;
  }

  get busy() {
    return this.working !== null;
  }

  get canUndo() {
    return this.past.length > 0 || (!this.upToDate && this.view !== null);
  }

  get lostEdits() {
    return this.lost.filter(({ kind }) => kind === "edit");
  }

  // Whether the view is all that someone has typed and done.
  get upToDate() {
    return !this.entries.all.length && !this.lostEdits.length && this.waiting.every(({ kind }) => kind === "show");
  }

  // The text that a field should hold.
  textOf(/** @type {Edit} */ field) {
    return String(this.entries.of(field)?.edit.value ?? (this.view ? textInForm(this.view.form, field) : ""));
  }

  // Actions

  // Goes on from what was stored. `ready` is the opening's view, with narrow pictures, if the page came with it.
  async resume(/** @type {string | null} */ link, /** @type {DesignView | null} */ ready, { reloaded = false } = {}) {
    const { past = [], waiting = [], entries = [], pinned, addressed, ...present } = this.stored.get();
    if (this.working) await this.working;
    if (present.link !== this.present.link) this.view = null;
    if (pinned !== this.pinned) this.pinnedView = null;
    Object.assign(this, { present, past, pinned, addressed, lost: waiting });
    this.entries = new Entries(entries.map((entry) => ({ ...entry, state: "unsent" })));
    // An address that this design wrote may have fallen behind it, and brings nothing new.
    // A reload takes the address as it was when the key was pressed, and an answer may have come since.
    const own = [addressed, present.link, ...(reloaded ? past.map((step) => step.link) : [])];
    if (link !== null && !own.includes(link)) {
      return this.tryAgain({ kind: "open", source: { link }, place: "file" });
    }
    if (ready && !present.link) this.withNarrowPictures.add((this.view = ready));
    this.tryAgain();
  }

  // Someone is typing. Nothing is sent yet, but it is kept, and every other action sends it first.
  type(/** @type {Edit} */ edit, /** @type {string} */ place) {
    const unchanged = this.view && !this.busy && edit.value === textInForm(this.view.form, edit);
    if (unchanged) this.entries.drop(edit);
    else this.entries.put({ edit, place, state: "unsent" });
    this.changed();
  }

  // Sends what has been typed.
  enter() {
    if (this.entries.all.some(({ state }) => state === "unsent")) this.start();
  }

  edit(/** @type {Edit} */ edit, /** @type {string} */ place) {
    const same = (/** @type {Job | undefined} */ job) =>
      job?.kind === "edit" && sameField(job.edit, edit) && job.edit.monitor === edit.monitor;
    const last = this.waiting.slice(1).at(-1);
    if (edit.action === "nudge" && last?.kind === "edit" && same(last)) {
      last.edit.value = Number(last.edit.value) + Number(edit.value); // a held key must not pile up requests
      this.changed();
    } else if (!(SAME_IF_REPEATED.includes(edit.action) && same(this.waiting.at(-1)))) {
      this.start({ kind: "edit", edit, place });
    }
  }

  // Another design takes this one's place, as a step that can be undone. Null stands for the opening.
  open(/** @type {DesignRequest | null} */ source, place = "file") {
    this.start({ kind: "open", source, place });
  }

  // What the design has not taken goes first, as a step of its own.
  undo() {
    if (!this.entries.idle.length && !this.lostEdits.length) return this.start({ kind: "undo" });
    this.lost = [];
    this.entries.keep(({ state }) => state === "sent");
    this.start();
  }

  togglePin() {
    this.pinnedView = this.pinned ? null : this.view;
    this.pinned = this.pinnedView?.link;
    this.proceed();
  }

  tryAgain(/** @type {Job[]} */ ...further) {
    this.queueAgain(this.lost);
    this.start(...further);
  }

  // The view with all that has been typed and done, or null if any of it has not gone through.
  async settled() {
    const { failures } = this;
    for (const entry of this.entries.idle) entry.state = "unsent";
    if (this.entries.idle.length || this.lostEdits.length) this.start();
    await this.working;
    return this.failures === failures ? this.view : null;
  }

  // Asks what an edit would give, and changes nothing.
  preview(/** @type {Edit} */ edit) {
    return this.ask({ ...this.standing, edit, phone: this.wantsNarrowPictures });
  }

  setNarrow(/** @type {boolean} */ narrow) {
    if (narrow === this.narrow) return;
    this.narrow = narrow;
    if (this.view && this.nextJob() && !this.lost.length) this.proceed();
  }

  noteAddress(/** @type {string | undefined} */ link) {
    if (link === this.addressed) return;
    this.addressed = link;
    this.store();
  }

  // For what fails before it gets here, such as a file that is too large.
  refuse(/** @type {Problem | null} */ problem) {
    this.problem = problem;
    this.changed();
  }

  // The queue: one request at a time, each built on the answer to the one before.

  // Lost edits go first, and one that is only repeated counts once.
  // A lost Undo or Open is given up, since these jobs are about the design that stayed in view.
  start(/** @type {Job[]} */ ...jobs) {
    const repeated = jobs.map((job) => JSON.stringify(job));
    this.problem = null;
    this.queueAgain(this.lostEdits.filter((job) => !repeated.includes(JSON.stringify(job))));
    for (const entry of this.entries.all) if (entry.state === "unsent") this.queueEntry(entry);
    this.waiting.push(...jobs);
    this.proceed();
  }

  queueAgain(/** @type {Job[]} */ jobs) {
    this.lost = [];
    for (const job of jobs) {
      const typed = job.kind === "edit" && job.typed;
      const entry = typed && this.entries.of(job.edit);
      if (!typed) this.waiting.push(job);
      else if (entry && entry.state === "unsent") this.queueEntry(entry);
    }
  }

  queueEntry(/** @type {Entry} */ entry) {
    entry.state = "sent";
    this.waiting.push({ kind: "edit", edit: entry.edit, place: entry.place, typed: true });
  }

  proceed() {
    if (!this.working && this.nextJob()) this.working = Promise.resolve().then(() => this.work());
    this.changed();
  }

  async work() {
    try {
      for (let job = this.nextJob(); job; job = this.nextJob()) {
        if (!this.waiting.length) this.waiting.push(job);
        await this.carryOut(job);
        this.changed(job);
      }
    } finally {
      this.working = null; // even if a listener throws
      this.changed();
    }
  }

  async carryOut(/** @type {Job} */ job) {
    const request = this.requestFor(job);
    const answer = request && (await this.ask(request));
    this.waiting.shift();
    if (request && answer) {
      if (answer.error === undefined) this.accept(job, request, answer);
      else this.fail(job, request, answer);
    } else if (job.kind === "undo") {
      this.entries.dropRefused(); // which is then all that it undoes
    }
  }

  /** @returns {Job | undefined} */
  nextJob() {
    const lacking = (/** @type {DesignView | null} */ view) =>
      !view || (this.wantsNarrowPictures && !this.withNarrowPictures.has(view));
    if (this.waiting.length || this.lost.length) return this.waiting[0];
    if (lacking(this.view)) return { kind: "show" };
    return this.pinned && lacking(this.pinnedView) ? { kind: "show pinned" } : undefined;
  }

  get wantsNarrowPictures() {
    return this.narrow || Boolean(this.pinned);
  }

  /** @returns {DesignRequest} */
  get standing() {
    return this.view ? { scenario: this.view.scenario, memo: this.view.memo } : sourceOf(this.present, this.opening);
  }

  /** @returns {DesignRequest | null} */
  requestFor(/** @type {Job} */ job) {
    const phone = this.wantsNarrowPictures;
    const before = this.past.at(-1);
    if (job.kind === "edit") return { ...this.standing, edit: job.edit, phone };
    if (job.kind === "open") return { ...requestToOpen(job.source ?? this.opening, this.present, this.view), phone };
    if (job.kind === "undo")
      return before && !this.entries.refused.length ? { ...sourceOf(before, this.opening), phone } : null;
    if (job.kind === "show") return { ...this.standing, phone };
    return this.pinned ? { link: this.pinned, phone } : null;
  }

  accept(/** @type {Job} */ job, /** @type {DesignRequest} */ request, /** @type {DesignView} */ view) {
    if (request.phone) this.withNarrowPictures.add(view);
    if (job.kind === "show pinned") {
      if (request.link === this.pinned) this.pinnedView = view;
      return;
    }
    if (job.kind === "undo") this.present = this.past.pop() ?? {};
    if (job.kind === "edit") this.advanceTo({ link: view.link, memo: view.memo, sheet: this.present.sheet }, view);
    if (job.kind === "open") this.advanceTo(job.source ? stepOpened(request, view) : {}, view);
    if (job.kind === "edit" && job.edit.action === "remove" && job.edit.worker) {
      this.waiting = withoutWorker(this.waiting, job.edit.worker);
      this.entries.all = withoutWorker(this.entries.all, job.edit.worker);
    }
    if (job.kind === "open") this.entries.dropRefused();
    if (job.kind !== "show") this.refusedSheet = null;
    this.view = view;
    const answered = this.entryAnswered(job);
    this.entries.keep((entry) => entry !== answered);
    this.entries.keep(({ edit, state }) => state === "sent" || valueInForm(view.form, edit) !== undefined);
    // What was refused may fit now, as a manager does once a circle is undone.
    if (job.kind === "edit" && !this.waiting.length) for (const entry of this.entries.refused) this.queueEntry(entry);
  }

  advanceTo(/** @type {Step} */ step, /** @type {DesignView} */ view) {
    const wasSeen = this.view || this.present.link || !step.given; // the opening was not, under a link
    if (wasSeen && !sameDesign(view, this.view ?? this.present)) this.past.push(this.present);
    this.present = step;
  }

  // The entry that this job speaks for, unless it has been retyped since.
  entryAnswered(/** @type {Job} */ job) {
    if (job.kind !== "edit" || !job.typed) return undefined;
    const entry = this.entries.of(job.edit);
    const superseded = this.waiting.some(
      (next) => next.kind === "edit" && next.typed && sameField(next.edit, job.edit),
    );
    return entry?.state === "sent" && !superseded ? entry : undefined;
  }

  fail(/** @type {Job} */ job, /** @type {DesignRequest} */ { file }, /** @type {Refusal} */ refusal) {
    const entry = this.entryAnswered(job);
    const problem = { message: refusal.error, place: job.place ?? "file" };
    const nothingElseToShow = job.kind === "show" && (this.view || !this.present.link);
    this.failures += 1;
    if (this.worthRetrying(refusal) || nothingElseToShow) {
      this.lost = [job, ...this.waiting.splice(0)];
      for (const each of this.entries.all) if (each.state === "sent") each.state = "unsent";
      this.problem = problem;
    } else if (job.kind === "edit" && job.typed) {
      if (entry) Object.assign(entry, { state: "refused", error: refusal.error });
    } else {
      this.problem = problem;
      // What was stored no longer opens, so it must not stand in the way.
      if (job.kind === "show") this.present = this.past.pop() ?? {};
      if (job.kind === "undo") this.past.pop();
      if (job.kind === "show pinned") [this.pinned, this.pinnedView] = [undefined, null];
      if (file) this.refusedSheet = refusal.columns ? { file, menus: refusal.columns } : null;
    }
  }

  // Mirrors

  changed(/** @type {Job | undefined} */ answered = undefined) {
    this.store();
    for (const listener of this.listeners) listener(answered);
  }

  store() {
    const waiting = [...this.lost, ...this.waiting].filter(({ kind }) => !kind.startsWith("show"));
    const { present, pinned, addressed } = this;
    const record = { ...present, past: latestSteps(this.past), waiting, entries: this.entries.all, pinned, addressed };
    const text = JSON.stringify(record);
    // A page that has nothing new must not write over what another tab has stored since.
    if (text !== this.lastStored) this.stored.set(record);
    this.lastStored = text;
  }
}
