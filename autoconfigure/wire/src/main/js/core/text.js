/** Typing, kept in a form that can be laid over another text than the one that it was typed into. */
/** @import { Value } from "../types.js" */

/**
 * @typedef {object} Typing how one text became another
 * @property {string} base
 * @property {string} text
 * @property {number[]} origins for each character of the text its place in the base, or NEW
 */

const NEW = -1;

/** A value as a form shows it. @param {Value} value */
export const textOf = (value) => String(value ?? "");

/** @param {string} text @returns {string} trimmed, and a number without the signs and zeros that say nothing */
function plainest(text) {
  const [, sign, whole, fraction = ""] = /^([+-]?)(?=\.?\d)0*(\d*)(?:\.(\d*?)0*)?$/.exec(text.trim()) ?? [];
  if (whole === undefined) return text.trim();
  return `${sign === "-" && whole + fraction ? sign : ""}${whole}.${fraction}`;
}

/** Whether the value is the text, or only a tidier spelling of it. @param {Value} typed @param {Value} value */
export const spells = (typed, value) =>
  textOf(value) === "" ? textOf(typed) === "" : plainest(textOf(typed)) === plainest(textOf(value));

/** @param {string} a @param {string} b @param {number} most @returns {number} how many characters both start with */
function sharedHead(a, b, most) {
  let count = 0;
  while (count < most && count < a.length && a[count] === b[count]) count++;
  return /[\ud800-\udbff]/.test(a[count - 1] ?? "") ? count - 1 : count;
}

/** @param {string} a @param {string} b @param {number} most @returns {number} how many characters both end with */
function sharedTail(a, b, most) {
  let count = 0;
  while (count < most && a.at(-1 - count) === b.at(-1 - count)) count++;
  return count > 0 && /[\udc00-\udfff]/.test(a[a.length - count]) ? count - 1 : count;
}

/**
 * One change of a field. The texts alone cannot tell "beets" typed over "beans" from a change of two letters.
 * @param {string} base
 * @param {string} text
 * @param {number} start of what was selected before
 * @param {number} end
 * @returns {Typing}
 */
export function typing(base, text, start, end) {
  const head = sharedHead(base, text, start);
  const tail = sharedTail(base, text, Math.min(base.length - Math.max(end, head), text.length - head));
  const shift = base.length - text.length;
  const origins = Array.from({ length: text.length }, (_, at) =>
    at < head ? at : at < text.length - tail ? NEW : at + shift,
  );
  return { base, text, origins };
}

/** @param {Typing} first @param {Typing} second @returns {Typing} */
export const followedBy = (first, second) => ({
  base: first.base,
  text: second.text,
  origins: second.origins.map((at) => (at === NEW || first.text !== second.base ? NEW : first.origins[at])),
});

/**
 * The same typing, had the field held another text: what was typed stays, and what was left of the base is replaced.
 * @param {Typing} change
 * @param {string} onto
 * @returns {Typing}
 */
export function retype({ base, text, origins }, onto) {
  // People type at the end, so that is where the texts are matched first.
  const shorter = Math.min(base.length, onto.length);
  const tail = sharedTail(base, onto, shorter);
  const head = sharedHead(base, onto, shorter - tail);
  const end = base.length - tail;
  const shift = onto.length - base.length;
  /** @type {Typing} */
  const result = { base: onto, text: "", origins: [] };
  /** @param {number} from @param {number} to */
  const keep = (from, to) => {
    result.text += onto.slice(from, to);
    for (let at = from; at < to; at++) result.origins.push(at);
  };
  // What the other text has in place of the base's middle goes where the first trace of that middle is.
  const anchor = origins.find((at) => (head < end ? at >= head && at < end : at === head || at === (head || NaN) - 1));
  origins.forEach((at, index) => {
    if (at === NEW) {
      result.text += text[index];
      result.origins.push(NEW);
      return;
    }
    if (at < head || shift === 0) keep(at, at + 1);
    if (shift === 0) return;
    if (at === anchor) keep(head, end + shift);
    if (at >= end) keep(at + shift, at + shift + 1);
  });
  return result;
}
