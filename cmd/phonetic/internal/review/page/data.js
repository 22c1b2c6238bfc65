// The data of the report, as content.go writes it, and the list of pairs that is made from it.

/**
 * @typedef {Record<string, string>} Cells The cells of a row, by the names of their columns.
 * @typedef {{index: number, count?: number, cells: string[]}} Row With a count, it stands for so many rows.
 * @typedef {{a: number[], b: number[], fields: number[]}} Slot The columns of each side that stand one above the other.
 * @typedef {"same" | "different" | "open"} Verdict
 *
 * @typedef {object} Reasons How a score comes about, in bits.
 * @property {number} score Of the two rows alone.
 * @property {number} start
 * @property {number[]} weights One for each field.
 * @property {string[]} levels
 * @property {boolean} [moved]
 * @property {string} rival
 * @property {number} doubt
 *
 * @typedef {object} Pair
 * @property {number} [group] None for a near miss.
 * @property {boolean} [alike] A near miss that was taken for twins, or a parent and child.
 * @property {number} [size] The rows of its group.
 * @property {number} [omitted] The pairs of its group that are not on the page.
 * @property {Row} a
 * @property {Row} b
 * @property {number} score
 * @property {number} [copies] Further pairs with the same cells.
 * @property {number} [earlier] The index of the earlier decision on it.
 * @property {Reasons} [why]
 *
 * @typedef {{same: boolean, a: Cells, b: Cells, rows?: number[]}} Earlier It has no rows if one is gone.
 *
 * @typedef {object} Report
 * @property {string} format Of the file of decisions.
 * @property {number} version
 * @property {"one" | "two" | "one-to-one"} scope How many tables the rows come from.
 * @property {string[]} names Of the table of each side.
 * @property {number} threshold
 * @property {string[][]} columns Of each side.
 * @property {Slot[]} slots
 * @property {string[]} fields
 * @property {Pair[]} pairs
 * @property {Earlier[]} earlier
 *
 * @typedef {object} Question What one decision of the saved file is about.
 * @property {Cells} a
 * @property {Cells} b
 * @property {Verdict} initial
 * @property {number[]} [rows]
 *
 * @typedef {object} Entry One card of the page.
 * @property {"joined" | "near" | "alike" | "earlier"} section
 * @property {number} question
 * @property {Pair} [pair] None for an earlier decision that no pair shows.
 */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

/** @type {Report} */
export const report = JSON.parse(byId("data", HTMLScriptElement).text);

/** @type {Question[]} */
export const questions = report.earlier.map(({ same, a, b, rows }) => ({ a, b, rows, initial: same ? "same" : "different" }));

/** @type {Entry[]} */
export const entries = [];

/**
 * The names are sorted, as those of an earlier decision are, so that a line of the saved file stays as it is.
 * @param {Row} row
 * @param {number} side
 * @returns {Cells}
 */
function cellsOf(row, side) {
  const named = report.columns[side].map((name, i) => [name, row.cells[i]]);
  return Object.fromEntries(named.sort(([x], [y]) => (x < y ? -1 : 1)));
}

for (const pair of report.pairs) {
  entries.push({ section: pair.group ? "joined" : pair.alike ? "alike" : "near", question: pair.earlier ?? questions.length, pair });
  if (pair.earlier === undefined) {
    questions.push({ a: cellsOf(pair.a, 0), b: cellsOf(pair.b, 1), initial: "open", rows: [pair.a.index, pair.b.index] });
  }
}

const shownByPairs = new Set(report.pairs.map((pair) => pair.earlier));
for (const question of report.earlier.keys()) {
  if (!shownByPairs.has(question)) entries.push({ section: "earlier", question });
}
