/** @import { Counts, Value } from "./types.js" */

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/** @param {number} n */
export function count(n) {
  return WHOLE.format(n);
}

/**
 * @param {number | null} figure
 * @param {number} digits
 */
export function fixed(figure, digits = 3) {
  return figure === null ? "" : figure.toFixed(digits).replace(/^-(?=[0.]+$)/, "");
}

/** @param {number} share */
export function percent(share) {
  return `${(100 * share).toFixed(share > 0 && share < 0.01 ? 2 : 1)}%`;
}

/** @param {Counts} counts */
export function rate(counts) {
  return counts.n > 0 ? counts.events / counts.n : 0;
}

/** @param {Counts | null} counts */
export function rateText(counts) {
  return counts && counts.n > 0 ? percent(rate(counts)) : "";
}

/** @param {Counts} counts */
export function described(counts) {
  return counts.n > 0 ? `${count(counts.n)} rows, event rate ${rateText(counts)}` : "no rows";
}

/**
 * Typed text as a number if it is one. The server explains what is wrong with anything else.
 * @param {string} text
 * @returns {Value}
 */
export function typed(text) {
  return text !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
}

/**
 * @param {string} text
 * @param {number} length
 */
export function shortened(text, length) {
  const letters = [...text];
  return letters.length > length ? `${letters.slice(0, Math.max(1, length - 1)).join("")}…` : text;
}
