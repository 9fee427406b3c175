/** The tab's own storage, which a browser may refuse or have no room in. What is kept here is a courtesy. */
/** @import { Value } from "../types.js" */

/** @param {string} key @returns {Value} */
export function recall(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/** @param {string} key @param {Value[]} items none removes the entry */
export function store(key, items) {
  try {
    if (items.length > 0) sessionStorage.setItem(key, JSON.stringify(items));
    else sessionStorage.removeItem(key);
  } catch (error) {
    console.error(key, error);
  }
}
