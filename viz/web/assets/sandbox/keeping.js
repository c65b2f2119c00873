// Ties a design to the server, to the browser's storage and to the page's address.
const ADDRESS_RETRY_MS = 2000;

function storedDesign(/** @type {DesignOptions["stored"]} */ stored, { opening = {}, lesson = "" }) {
  const design = new Design({
    opening,
    stored,
    worthRetrying,
    ask: (request) =>
      ask("design", { ...request, lesson: lesson || undefined }, design.view ? {} : { timeout: LONG_TIMEOUT_MS }),
  });
  return design;
}

// It lasts through reloads and visits to other pages, until the tab is closed.
function designInThisTab(/** @type {string} */ name, options) {
  const table = new StoredTable(name, "sessionStorage");
  return storedDesign({ get: () => table.all(), set: (record) => table.replace(record) }, options);
}

function linkInAddress() {
  return location.hash.startsWith(SHARE_PREFIX) ? location.hash.slice(SHARE_PREFIX.length) : null;
}

// Has a design open any link that comes in the address, and keeps its own link there while it is `shared`.
// `onLink` hears that a link has come.
class DesignAddress {
  constructor(/** @type {Design} */ design, { onLink, shared = () => true }) {
    this.design = design;
    this.onLink = onLink;
    this.shared = shared;
    this.plain = linkInAddress() === null ? location.href : location.href.split("#")[0];
    this.retry = 0;
    design.listeners.add(() => this.write());
    addEventListener("hashchange", () => {
      const link = linkInAddress();
      if (link === null) return;
      design.open({ link });
      onLink();
    });
  }

  // Starts the design, now and whenever Back brings the page out of the browser's cache.
  begin(/** @type {DesignView | null} */ ready = null) {
    const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    if (linkInAddress() !== null) this.onLink();
    this.design.resume(linkInAddress(), ready, { reloaded: arrival?.type === "reload" });
    onReturn(() => this.design.resume(linkInAddress(), ready));
  }

  // The opening has no link, and so keeps its plain address, or reloading would skip its beginning.
  write() {
    const { design } = this;
    const aboutToOpen = design.waiting.some(({ kind }) => kind === "open");
    if (!design.view || aboutToOpen || this.retry) return;
    const link = this.shared() ? design.present.link : undefined;
    const isThere = linkInAddress() === (link ?? null);
    if (isThere || replaceHistory(history.state, link ? SHARE_PREFIX + link : this.plain)) design.noteAddress(link);
    else this.retry = setTimeout(() => this.writeAgain(), ADDRESS_RETRY_MS);
  }

  writeAgain() {
    this.retry = 0;
    this.write();
  }
}
