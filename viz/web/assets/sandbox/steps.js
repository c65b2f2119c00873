// The steps of a design's history, and the requests that lead to them.
const MOST_STORED_LETTERS = 400000; // so that the steps to undo fit a browser's storage

/** @returns {DesignRequest} */
function sourceOf(/** @type {Step} */ { link, memo }, /** @type {DesignRequest} */ opening) {
  return link ? { link, memo } : opening;
}

function sameDesign(/** @type {Step} */ one, /** @type {Step} */ other) {
  return one.link === other.link && JSON.stringify(one.memo) === JSON.stringify(other.memo);
}

/**
 * A staff list brings only a team, so it is read beside the design in view.
 * With other columns it is read as it was before, and the memo's edits are made again.
 * @param {DesignRequest} source
 * @param {Step} present
 * @param {DesignView | null} view
 * @returns {DesignRequest}
 */
function requestToOpen(source, { sheet, memo }, view) {
  if (!source.file) return source;
  const readBefore = source.file.columns && source.file.content === sheet?.file.content;
  return readBefore ? { ...source, scenario: sheet.beside, memo } : { ...source, scenario: view?.scenario };
}

/** @returns {Step} */
function stepOpened(/** @type {DesignRequest} */ request, /** @type {DesignView} */ { link, memo, columns: menus }) {
  const { file, scenario: beside, example } = request;
  const sheet = file && menus && { file, beside, menus };
  return { link, memo, sheet, example, given: Boolean(request.link) };
}

// As many as can be stored.
function latestSteps(/** @type {Step[]} */ steps) {
  let room = MOST_STORED_LETTERS;
  let first = steps.length;
  for (; first > 0; first -= 1) {
    room -= JSON.stringify(steps[first - 1]).length;
    if (room < 0) break;
  }
  return steps.slice(first);
}
