// The card of one pair: its rows, what each column added or cost, and the buttons.

import { questions, report } from "./data.js";
import { element, marked, visible } from "./text.js";

/**
 * @typedef {import("./data.js").Entry} Entry
 * @typedef {import("./data.js").Pair} Pair
 * @typedef {import("./data.js").Reasons} Reasons
 * @typedef {{name: string, texts: string[], compared: boolean, chart?: Node}} Column
 */

/** @type {(count: number, one: string, many?: string) => string} */
export const counted = (count, one, many = one + "s") => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

/** @type {(bits: number) => string} */
const signed = (bits) => (bits < 0 ? "−" : bits > 0 ? "+" : "") + Math.abs(bits).toFixed(1);

/** The weight that fills a bar; the same on all cards, so that they can be compared. */
const fullBar = report.pairs.reduce((most, { why }) => Math.max(most, ...(why?.weights ?? []).map(Math.abs)), 1);

/**
 * @param {Reasons} why
 * @param {number} field
 * @param {boolean} named Whether its column has other fields too.
 */
function share(why, field, named) {
  const bits = why.weights[field];
  const bar = element("i", bits < 0 ? "cost" : "gain");
  bar.style.width = `${(50 * Math.abs(bits)) / fullBar}%`;
  const name = /\(([^()]+)\)$/.exec(report.fields[field])?.[1] ?? report.fields[field];
  const level = element("span", "muted", visible((named ? `${name}: ` : "") + (why.levels[field] || "says nothing")));
  return element("div", "share", element("span", "amount", element("span", "meter", bar), element("b", "", signed(bits))), level);
}

/**
 * @param {Pair} pair
 * @returns {Column[]}
 */
function columnsOfPair({ a, b, why }) {
  return report.slots.map((slot) => {
    const sides = [slot.a, slot.b];
    const names = sides.map((places, side) => places.map((i) => report.columns[side][i]).join(" + "));
    // A field such as the generation is listed only where it counts.
    const fields = slot.fields.filter((field, n) => n === 0 || why?.levels[field] || why?.weights[field]);
    return {
      name: [...new Set(names)].filter(Boolean).join(" / "),
      texts: [a, b].map((row, side) => sides[side].map((i) => row.cells[i]).filter(Boolean).join(" ")),
      compared: !why || fields.some((field) => why.levels[field]),
      chart: why && element("div", "shares", ...fields.map((field) => share(why, field, slot.fields.length > 1))),
    };
  });
}

/**
 * @param {import("./data.js").Question} question
 * @returns {Column[]}
 */
function columnsOfDecision({ a, b }) {
  const sides = [a, b].map((cells) => new Map(Object.entries(cells)));
  const names = [...new Set([...report.columns.flat(), ...sides[0].keys(), ...sides[1].keys()])];
  return names
    .filter((name) => sides.some((cells) => cells.has(name)))
    .map((name) => ({ name, texts: sides.map((cells) => cells.get(name) ?? ""), compared: true }));
}

/**
 * @param {Entry} entry
 * @param {number} side
 */
function rowLabel({ pair, question }, side) {
  const row = side === 0 ? pair?.a : pair?.b;
  const index = row?.index ?? questions[question].rows?.[side];
  if (row?.count) return counted(row.count, "row");
  if (index === undefined) return "";
  return `${report.scope === "one" ? "row" : ["left", "right"][side]} ${(index + 1).toLocaleString("en")}`;
}

/** @param {Entry} entry */
function rowsTable(entry) {
  const columns = entry.pair ? columnsOfPair(entry.pair) : columnsOfDecision(questions[entry.question]);
  const head = element("tr", "muted", element("td", ""));
  const rows = [0, 1].map((side) => element("tr", "", element("th", "muted", rowLabel(entry, side))));
  const charts = element("tr", "", element("td", ""));
  for (const { name, texts, compared, chart } of columns) {
    head.append(element("th", "", element("bdi", "", visible(name))));
    (compared ? marked(texts) : texts.map(visible)).forEach((text, side) => {
      const { length } = texts[side];
      const size = length <= 14 ? " short" : length > 60 ? " long" : "";
      rows[side].append(element("td", compared ? "" : "unused", element("bdi", "cell" + size, text)));
    });
    charts.append(element("td", "", chart ?? ""));
  }
  const table = element("table", "", element("thead", "", head), element("tbody", "", ...rows));
  if (entry.pair?.why) table.append(element("tfoot", "", charts));
  return table;
}

/** @param {Entry} entry */
function remarks({ section, pair, question }) {
  if (!pair) return questions[question].rows ? "" : "Not applied: a row is gone or has changed.";
  const { why } = pair;
  const said = [];
  if (why) {
    said.push(`Starts from ${signed(why.start)}.`);
    if (why.doubt <= -0.1) said.push(`Might be ${why.rival === "household" ? "one household" : why.rival}: ${signed(why.doubt)}.`);
    if (why.moved) said.push("If they are one, they moved.");
    if (Math.abs(why.score - pair.score) >= 1) said.push(`These two alone score ${why.score}.`);
  }
  if (section === "near" && pair.score >= report.threshold) said.push("Kept apart for the sake of other rows: they fit as well, or do not fit.");
  if (section === "joined" && pair.score < report.threshold) said.push("Joined through another row, or by a decision.");
  if (pair.copies) said.push(`Also stands for ${counted(pair.copies, "more pair")} with the same cells.`);
  return said.join(" ");
}

/** @param {Entry} entry */
export function card(entry) {
  const buttons = [["same", "Same"], ["different", "Different"]].map(([value, label]) =>
    Object.assign(element("button", "", label), { type: "button", value }),
  );
  const foot = element("div", "foot", element("div", "verdicts", ...buttons), element("p", "status"), element("p", "remarks muted", remarks(entry)));
  if (entry.pair) {
    const outcome = entry.section === "joined" ? "joined" : "not joined";
    foot.prepend(element("p", "score", String(entry.pair.score), element("span", "muted", outcome)));
  }
  const made = element("article", "pair", element("div", "rows", rowsTable(entry)), foot);
  made.tabIndex = -1;
  return made;
}

/**
 * @param {HTMLElement} shown A card.
 * @param {number} question
 * @param {import("./verdicts.js").Verdicts} verdicts
 */
export function showVerdict(shown, question, verdicts) {
  const verdict = verdicts.now[question];
  const conflict = verdicts.conflicts.has(question);
  shown.dataset.verdict = verdict;
  for (const button of shown.querySelectorAll("button")) button.setAttribute("aria-pressed", String(button.value === verdict));
  let text = verdict === "open" ? "" : `✓ Marked ${verdict}${verdict === questions[question].initial ? " earlier" : ""}`;
  if (conflict) text = "⚠ Contradicts another decision";
  shown.querySelector(".status")?.replaceWith(element("p", conflict ? "status conflict" : "status", text));
}
