// The list of cards, a page at a time, and the controls.

import { byId, entries, questions, report } from "./data.js";
import { card, counted, showVerdict } from "./pair.js";
import { element, fold } from "./text.js";
import { Verdicts } from "./verdicts.js";

/** @typedef {import("./data.js").Entry} Entry */

const pageSize = 50;

const list = byId("pairs", HTMLElement);
const searchBox = byId("search", HTMLInputElement);
const sectionBox = byId("section", HTMLSelectElement);
const stateBox = byId("state", HTMLSelectElement);
const verdicts = new Verdicts();

/** The entries that passed the filters when those were set. A card does not vanish under the hand that decides on it. */
let listed = entries;
/** The place in listed of the card that the keys act on. */
let cursor = 0;
/** @type {Map<number, HTMLElement>} The cards of the page at hand, by their places in listed. */
const cards = new Map();
/** Whether the last thing done was to save. */
let justSaved = false;

/** @param {Entry["section"]} section */
function sectionHeading(section) {
  const [title, note] = {
    joined: [report.scope === "one" ? "Groups" : "Links", "the most doubtful first"],
    near: ["Near misses", "not joined; the likeliest first"],
    alike: ["Look-alikes", "they agree on much, but were taken for twins or for a parent and child"],
    earlier: ["Earlier decisions", "those that no pair above shows"],
  }[section];
  return element("h2", "", title, element("span", "muted", note));
}

/** @param {import("./data.js").Pair} pair */
function groupHeading({ group = 0, size = 0, omitted }) {
  const [title, note] = report.scope === "one" ? ["Group", counted(size, "row")] : ["Left row", counted(size - 1, "link")];
  const rest = omitted ? `; ${counted(omitted, "surer pair is", "surer pairs are")} not shown` : "";
  return element("h3", "", `${title} ${group}`, element("span", "muted", note + rest));
}

function drawPage() {
  const from = cursor - (cursor % pageSize);
  const page = listed.slice(from, from + pageSize);
  cards.clear();
  list.replaceChildren();
  page.forEach((entry, n) => {
    const before = n > 0 ? page[n - 1] : undefined;
    if (entry.section !== before?.section) list.append(sectionHeading(entry.section));
    if (entry.pair?.group && entry.pair.group !== before?.pair?.group) list.append(groupHeading(entry.pair));
    const made = card(entry);
    made.addEventListener("focusin", () => point(from + n));
    for (const button of made.querySelectorAll("button")) {
      const verdict = button.value === "same" ? "same" : "different";
      button.addEventListener("click", () => {
        point(from + n);
        decide(verdicts.now[entry.question] === verdict ? "open" : verdict);
      });
    }
    cards.set(from + n, list.appendChild(made));
  });
  const nothing = entries.length > 0 ? "No pair fits the search and the filters." : "No rows were joined, and none came near.";
  const range = `${(from + 1).toLocaleString("en")} to ${(from + page.length).toLocaleString("en")}`;
  byId("position", HTMLElement).textContent = page.length > 0 ? `${range} of ${counted(listed.length, "pair")}` : nothing;
  for (const [id, possible] of Object.entries({ previous: from > 0, next: from + pageSize < listed.length })) {
    Object.assign(byId(id, HTMLButtonElement), { disabled: !possible, hidden: listed.length <= pageSize });
  }
  point(cursor);
  drawVerdicts();
}

function message() {
  if (verdicts.conflicts.size > 0) {
    return `${verdicts.conflicts.size} decisions contradict each other, and the next run would refuse them. The filter “Contradictory” shows them.`;
  }
  if (justSaved) return "Your browser is saving decisions.json, or a numbered copy if that name is taken. Run the command again with --decisions and that file.";
  return verdicts.kept ? "" : "This browser keeps nothing for the page. Save your decisions before you close or reload it.";
}

function drawVerdicts() {
  for (const [place, shown] of cards) showVerdict(shown, listed[place].question, verdicts);
  const decided = verdicts.now.filter((verdict) => verdict !== "open").length;
  const unsaved = verdicts.unsaved > 0 ? ` · ${counted(verdicts.unsaved, "change")} not saved` : "";
  byId("progress", HTMLElement).textContent = `${decided.toLocaleString("en")} of ${questions.length.toLocaleString("en")} decided${unsaved}`;
  byId("undo", HTMLButtonElement).disabled = verdicts.moves.length === 0;
  const text = message();
  Object.assign(byId("message", HTMLElement), { textContent: text, hidden: text === "" });
  justSaved = false;
}

/** @param {number} place On the page at hand. */
function point(place) {
  cards.get(cursor)?.removeAttribute("aria-current");
  cursor = place;
  cards.get(cursor)?.setAttribute("aria-current", "true");
}

/** @param {number} place On any page. */
function goTo(place) {
  place = Math.max(0, Math.min(place, listed.length - 1));
  if (!cards.has(place)) {
    cursor = place;
    drawPage();
  }
  point(place);
  cards.get(place)?.focus({ preventScroll: true });
  cards.get(place)?.scrollIntoView({ block: "nearest" });
}

/** @type {Map<Entry, string>} */
const searchTexts = new Map();

/** @param {Entry} entry */
function searchText(entry) {
  let text = searchTexts.get(entry);
  if (text === undefined) {
    const { pair } = entry;
    const { a, b } = questions[entry.question];
    text = fold((pair ? [pair.a.cells, pair.b.cells] : [Object.values(a), Object.values(b)]).flat().join("\n"));
    searchTexts.set(entry, text);
  }
  return text;
}

function filter() {
  const words = fold(searchBox.value).split(/\s+/).filter(Boolean);
  const [section, state] = [sectionBox.value, stateBox.value];
  listed = entries.filter(
    (entry) =>
      (section === "" || section === entry.section || (section === "earlier" && entry.question < report.earlier.length)) &&
      (state === "" || state === verdicts.now[entry.question] || (state === "conflict" && verdicts.conflicts.has(entry.question))) &&
      words.every((word) => searchText(entry).includes(word)),
  );
  cursor = 0;
  drawPage();
  const hidden = byId("bar", HTMLElement).getBoundingClientRect().bottom - list.getBoundingClientRect().top;
  if (hidden > 0) scrollBy(0, -hidden);
}

/** @param {import("./data.js").Verdict} verdict */
function decide(verdict) {
  verdicts.decide(listed[cursor].question, verdict);
  drawVerdicts();
}

/**
 * A key decides only on a card that the reader can see. Otherwise it brings the card into view.
 * @param {import("./data.js").Verdict} verdict
 */
function decideByKey(verdict) {
  const box = cards.get(cursor)?.getBoundingClientRect();
  if (!box) return;
  const enough = 60;
  const inView = box.top < innerHeight - enough && box.bottom > byId("bar", HTMLElement).getBoundingClientRect().bottom + enough;
  if (inView) decide(verdict);
  goTo(inView && verdict !== "open" ? cursor + 1 : cursor);
}

/** @param {number} question */
function reveal(question) {
  if (!listed.some((entry) => entry.question === question)) {
    searchBox.value = sectionBox.value = stateBox.value = "";
    filter();
  }
  goTo(listed.findIndex((entry) => entry.question === question));
}

function undo() {
  const question = verdicts.undo();
  drawVerdicts();
  if (question !== undefined) reveal(question);
}

function save() {
  const href = URL.createObjectURL(new Blob([verdicts.file()], { type: "application/json" }));
  Object.assign(element("a", ""), { href, download: "decisions.json" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  verdicts.markSaved();
  justSaved = true;
  drawVerdicts();
}

/** @type {Record<string, (() => void) | undefined>} */
const keys = {
  s: () => decideByKey("same"),
  d: () => decideByKey("different"),
  x: () => decideByKey("open"),
  j: () => goTo(cursor + 1),
  k: () => goTo(cursor - 1),
  arrowdown: () => goTo(cursor + 1),
  arrowup: () => goTo(cursor - 1),
  u: undo,
  "/": () => searchBox.focus(),
  "control z": undo,
  "control s": save,
};

/** @param {KeyboardEvent} event */
function onKey(event) {
  // On a keyboard of another script, a key counts as the Latin letter in its place.
  const letter = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace(/^Key/, "");
  const key = (event.ctrlKey || event.metaKey ? "control " : "") + letter.toLowerCase();
  let action = keys[key];
  if (event.target === searchBox && key !== "control s") action = key === "enter" ? () => goTo(cursor) : undefined;
  if (!action || event.altKey || event.isComposing || (event.target instanceof HTMLSelectElement && key.startsWith("arrow"))) return;
  event.preventDefault();
  if (!event.repeat || /^(j|k|arrow.*)$/.test(key)) action(); // A key that is held down must not decide.
}

addEventListener("keydown", onKey);
for (const box of [searchBox, sectionBox, stateBox]) box.addEventListener("input", filter);
byId("undo", HTMLButtonElement).addEventListener("click", undo);
byId("save", HTMLButtonElement).addEventListener("click", save);
byId("previous", HTMLButtonElement).addEventListener("click", () => goTo(cursor - (cursor % pageSize) - pageSize));
byId("next", HTMLButtonElement).addEventListener("click", () => goTo(cursor - (cursor % pageSize) + pageSize));

// The same report may be open in another tab.
addEventListener("storage", (event) => {
  if (event.key !== verdicts.key) return;
  verdicts.load();
  drawVerdicts();
});
addEventListener("beforeunload", (event) => {
  if (!verdicts.kept && verdicts.unsaved > 0) event.preventDefault();
});

verdicts.load();
drawPage();
const lastMove = verdicts.moves.at(-1);
if (lastMove) {
  history.scrollRestoration = "manual";
  reveal(lastMove[0]);
}
