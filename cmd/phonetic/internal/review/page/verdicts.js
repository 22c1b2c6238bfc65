// What the reader has decided: kept in the browser, checked for contradictions, and written as a file.

import { questions, report } from "./data.js";

/** @typedef {import("./data.js").Verdict} Verdict */

/**
 * The verdicts are a list of moves, so that undoing also works after a reload. Files on disk may share one storage, so
 * the key is a hash of this report, and the value holds no cell.
 */
export class Verdicts {
  key = `phonetic review ${document.documentElement.dataset.report}`;
  /** @type {[number, Verdict][]} */
  moves = [];
  /** @type {Verdict[]} One for each question. */
  now = [];
  /** @type {Set<number>} The questions whose verdicts cannot hold together with the others. */
  conflicts = new Set();
  /** The first letter of each verdict, as last saved. */
  saved = questions.map((question) => question.initial[0]).join("");
  /** Whether the browser keeps the moves. */
  kept = true;

  load() {
    try {
      const stored = JSON.parse(localStorage.getItem(this.key) ?? "null");
      if (stored?.version === 1 && stored.saved.length === questions.length) {
        this.moves = stored.moves.filter((/** @type {[number, Verdict]} */ [question]) => question in questions);
        this.saved = stored.saved;
      }
    } catch {
      this.kept = false;
    }
    this.replay();
  }

  store() {
    try {
      localStorage.setItem(this.key, JSON.stringify({ version: 1, moves: this.moves, saved: this.saved }));
      this.kept = true;
    } catch {
      this.kept = false;
    }
    this.replay();
  }

  replay() {
    this.now = questions.map((question) => question.initial);
    for (const [question, verdict] of this.moves) this.now[question] = verdict;
    this.conflicts = report.scope === "one" ? brokenChains(this.now) : doubleLinks(this.now);
  }

  /**
   * @param {number} question
   * @param {Verdict} verdict
   */
  decide(question, verdict) {
    if (this.now[question] === verdict) return;
    this.moves.push([question, verdict]);
    this.store();
  }

  /** Takes the last move back, and returns its question. */
  undo() {
    const move = this.moves.pop();
    this.store();
    return move?.[0];
  }

  get unsaved() {
    return this.now.filter((verdict, i) => verdict[0] !== this.saved[i]).length;
  }

  markSaved() {
    this.saved = this.now.map((verdict) => verdict[0]).join("");
    this.store();
  }

  /** Returns the text that --decisions reads, with one decision a line. */
  file() {
    const lines = questions.flatMap(({ a, b }, i) => (this.now[i] === "open" ? [] : [JSON.stringify({ same: this.now[i] === "same", a, b })]));
    const text = `{"format": ${JSON.stringify(report.format)}, "version": ${report.version}, "decisions": [\n${lines.join(",\n")}\n]}\n`;
    // These would disturb an editor, or make a browser take the file for a page.
    return text.replace(/[<\u007f-\u009f\u2028-\u202e\u2066-\u2069\ufeff]/g, (c) => "\\u" + c.charCodeAt(0).toString(16).padStart(4, "0"));
  }
}

/**
 * Returns the decisions that find their rows.
 * @param {Verdict[]} verdicts
 */
function inForce(verdicts) {
  return questions.flatMap(({ rows }, i) => (rows && verdicts[i] !== "open" ? [{ i, a: rows[0], b: rows[1], same: verdicts[i] === "same" }] : []));
}

/**
 * Finds each "different" between rows that a chain of "same" joins, and those chains.
 * @param {Verdict[]} verdicts
 */
function brokenChains(verdicts) {
  /** @type {Map<number, number>} */
  const parents = new Map();
  const root = (/** @type {number} */ row) => {
    let top = row;
    for (let up = parents.get(top); up !== undefined; up = parents.get(top)) top = up;
    if (top !== row) parents.set(row, top);
    return top;
  };
  const all = inForce(verdicts);
  for (const { a, b, same } of all) {
    if (same && root(a) !== root(b)) parents.set(root(b), root(a));
  }
  const within = all.filter(({ a, b }) => a !== b && root(a) === root(b));
  const broken = new Set(within.filter(({ same }) => !same).map(({ a }) => root(a)));
  return new Set(within.filter(({ a }) => broken.has(root(a))).map(({ i }) => i));
}

/**
 * Finds the pairs of a link that have both verdicts and, one to one, the rows that have two partners.
 * @param {Verdict[]} verdicts
 */
function doubleLinks(verdicts) {
  /** @type {Map<string, {i: number, answer: boolean | number}[]>} */
  const claims = new Map();
  /** @type {(about: string, i: number, answer: boolean | number) => void} */
  const claim = (about, i, answer) => void claims.set(about, [...(claims.get(about) ?? []), { i, answer }]);
  for (const { i, a, b, same } of inForce(verdicts)) {
    claim(`${a} ${b}`, i, same);
    if (same && report.scope === "one-to-one") {
      claim(`left ${a}`, i, b);
      claim(`right ${b}`, i, a);
    }
  }
  const disputed = [...claims.values()].filter((list) => list.some(({ answer }) => answer !== list[0].answer));
  return new Set(disputed.flat().map(({ i }) => i));
}
