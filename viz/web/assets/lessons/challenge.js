// A class game shows a lesson's challenge, and nothing else of it, in a frame of a student's page.
const IN_A_ROOM = frameElement?.id === "lesson";

// One workbench serves two designs: the challenge's, with only its controls, and one for trying things, with all.
class Challenge {
  constructor(lesson, controls, progress, { onStage, onLink }) {
    this.controls = controls;
    this.progress = progress;
    this.attempt = storedDesign(progress.attempt, { lesson });
    this.experiment = designInThisTab(`peermon-trying-${lesson}`, { lesson });
    /** @type {Design | null} */
    this.inSight = null;
    /** @type {DesignView | null} */
    this.judged = null;
    this.changedHere = false;
    this.needsOpening = false;
    this.sandbox = new Sandbox(this.attempt, { inLesson: true, onStage });
    this.stepper = this.sandbox.stepper;
    this.sandbox.use(this.attempt, controls);
    this.attempt.listeners.add((answered) => {
      this.changedHere ||= answered?.kind === "edit";
      this.judge();
    });
    for (const design of [this.attempt, this.experiment]) design.listeners.add(() => this.openEditor());
    byId("restart").hidden = false;
    byId("check").onclick = () => this.check();
    // A teacher who copies a lesson's address for her class must not hand out last week's answer with it.
    const shared = () => this.inSight === this.attempt && Boolean(this.changedHere || this.attempt.present.given);
    this.address = new DesignAddress(this.attempt, { onLink, shared });
    this.address.begin();
  }

  get solved() {
    return Boolean(this.attempt.view?.challenge?.solved);
  }

  async check() {
    if (!(await this.sandbox.settled()) || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    byId("challenge").animate({ opacity: [0.2, 1] }, 400); // so that the same verdict again is seen to be new
  }

  judge() {
    const { view, present, upToDate } = this.attempt;
    byId("challenge").classList.toggle("outdated", !upToDate);
    if (!view?.challenge || view === this.judged) return;
    this.judged = view;
    const { solved, text } = view.challenge;
    setTexts({ challenge: present.given ? `${text} This design came in a link.` : text });
    byId("challenge").classList.toggle("good", solved);
    byId("challenge").classList.toggle("bad", !solved);
    if (solved && !present.given) {
      this.progress.note({ solved });
      if (IN_A_ROOM) parent.postMessage({ solvedBy: view.link }, location.origin);
    }
    this.sandbox.onStage();
  }

  // "solving", "exploring", or null while another screen shows.
  turnTo(mode) {
    const design = mode ? { solving: this.attempt, exploring: this.experiment }[mode] : null;
    byId("workbench").hidden = !design;
    if (design === this.inSight) return;
    this.inSight = design;
    this.address.write();
    if (!design) return;
    this.needsOpening = true;
    this.sandbox.use(design, design === this.attempt ? this.controls : null);
    if (design === this.experiment && !design.view) design.resume(null, null);
    else if (design.lost.length) design.tryAgain();
    this.openEditor();
  }

  // A phone has no room for the things to try, the picture and the whole editor at once.
  openEditor() {
    if (!this.needsOpening || !this.inSight?.view) return;
    this.needsOpening = false;
    this.stepper.open(this.sandbox.controls || innerWidth > STACKED_PX ? "editor" : null);
  }
}
