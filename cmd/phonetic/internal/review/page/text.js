// Showing and searching cells. Their text enters the page as text nodes only, never as markup.

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * Folds case and accents, for searching.
 * @param {string} text
 */
export function fold(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Characters that cannot be seen, or that would reorder the text around them. */
const unseen = /((?![\t\n\r])[\p{Cc}\u200b\u2028-\u202e\u2066-\u2069\ufeff])/u;

/**
 * Returns text with the characters that cannot be seen spelled out.
 * @param {string} text
 */
export function visible(text) {
  const code = (/** @type {string} */ c) => "U+" + c.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  const fragment = document.createDocumentFragment();
  text.split(unseen).forEach((part, i) => fragment.append(i % 2 ? element("span", "code", code(part)) : part));
  return fragment;
}

const segmenter = new Intl.Segmenter();

/** Longer cells are not aligned, as that takes quadratic time. */
const longestAligned = 500;

/**
 * Says of each letter of two texts whether it lies outside their longest common subsequence.
 * @param {string[]} a
 * @param {string[]} b
 */
function differing(a, b) {
  const width = b.length + 1;
  const common = new Uint16Array((a.length + 1) * width); // of the rest of both, from each two places
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      const at = i * width + j;
      common[at] = a[i] === b[j] ? common[at + width + 1] + 1 : Math.max(common[at + width], common[at + 1]);
    }
  }
  const differs = [a.map(() => true), b.map(() => true)];
  // Texts that have little in common share letters by chance, and marks between those would only confuse.
  if (common[0] * 2 <= Math.min(a.length, b.length) || common[0] * 8 < Math.max(a.length, b.length)) return differs;
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    if (a[i] === b[j]) differs[0][i++] = differs[1][j++] = false;
    else if (common[(i + 1) * width + j] >= common[i * width + j + 1]) i++;
    else j++;
  }
  return differs;
}

/**
 * Returns two texts, with the letters marked in which they differ, case aside. An empty text differs from nothing.
 * @param {string[]} texts
 * @returns {Node[]}
 */
export function marked(texts) {
  if (texts[0] === texts[1] || texts.includes("")) return texts.map(visible);
  if (texts.some((text) => text.length > longestAligned)) return texts.map((text) => element("mark", "", visible(text)));
  const letters = texts.map((text) => Array.from(segmenter.segment(text), (part) => part.segment));
  const [a, b] = letters.map((all) => all.map((letter) => letter.toLowerCase()));
  return differing(a, b).map((differs, side) => {
    const fragment = document.createDocumentFragment();
    for (let from = 0, to = 0; from < differs.length; from = to) {
      while (differs[to] === differs[from]) to++;
      const run = visible(letters[side].slice(from, to).join(""));
      fragment.append(differs[from] ? element("mark", "", run) : run);
    }
    return fragment;
  });
}
