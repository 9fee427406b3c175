/** @import { Value } from "../types.js" */
import { isContainer, looksEqual } from "./state.js";
import { textOf } from "./text.js";

/** Beyond this many comparisons, changed rows are paired by their place alone. */
const MAX_COMPARISONS = 10000;

/** @param {Value} row @returns {string | undefined} */
const idOf = (row) => (isContainer(row) && textOf(row.id)) || undefined;

/** @param {Value} row */
const contentOf = (row) => JSON.stringify(row, (_, value) => (isContainer(value) ? value : textOf(value)));

/** @param {Value} a @param {Value} b @returns {number} how many members they share */
const likeness = (a, b) => (isContainer(a) ? Object.keys(a).filter((key) => looksEqual(a[key], b?.[key])).length : 0);

/**
 * Finds each row of a list in a later version of it: by its `id`, by its content, and then by its place or likeness.
 * @param {Value[]} before
 * @param {Value[]} after
 * @param {(index: number) => boolean} [matters] of equal rows, these are found first
 * @returns {(number | undefined)[]} the new index of each row that is still there
 */
export function followRows(before, after, matters = () => false) {
  /** @type {(number | undefined)[]} */
  const places = before.map(() => undefined);
  const free = new Set(after.keys());
  const lost = () => [...before.keys()].filter((index) => places[index] === undefined);
  /** @param {number} index @param {number | undefined} place */
  const pair = (index, place) => {
    if (place === undefined || !free.has(place)) return;
    const ids = [idOf(before[index]), idOf(after[place])];
    if (ids[0] && ids[1] && ids[0] !== ids[1]) return;
    places[index] = place;
    free.delete(place);
  };

  for (const describe of [idOf, contentOf]) {
    /** @type {Map<string | undefined, number[]>} */
    const candidates = new Map();
    for (const place of free) {
      const description = describe(after[place]);
      if (description && !candidates.get(description)?.push(place)) candidates.set(description, [place]);
    }
    for (const index of lost().sort((a, b) => Number(matters(b)) - Number(matters(a)))) {
      const same = candidates.get(describe(before[index])) ?? [];
      // The same place, or else the nearest before it.
      const beyond = [...same, Infinity].findIndex((place) => place > index);
      pair(index, same.splice(Math.max(0, beyond - 1), 1)[0]);
    }
  }

  const [changed, rest] = [lost(), [...free]];
  if (changed.length === rest.length) changed.forEach((index, rank) => pair(index, rest[rank]));
  else if (changed.length * rest.length <= MAX_COMPARISONS) {
    changed
      .flatMap((index) => rest.map((place) => [likeness(before[index], after[place]), index, place]))
      .sort(([a], [b]) => b - a)
      .forEach(([shared, index, place]) => shared > 0 && places[index] === undefined && pair(index, place));
  }
  lost().forEach((index) => pair(index, index));
  return places;
}
