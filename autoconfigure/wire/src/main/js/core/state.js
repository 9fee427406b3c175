/** @import { Value } from "../types.js" */

const REMOVED = "__rm__";

/** @param {Value} value */
export const isContainer = (value) => typeof value === "object" && value !== null;

/** @param {Value} a @param {Value} b */
export const sameKind = (a, b) => isContainer(a) && isContainer(b) && Array.isArray(a) === Array.isArray(b);

/** @param {Value} container @param {string} key @returns {Value} */
export function own(container, key) {
  // Read before testing, so that an effect also depends on a key that is not there yet.
  const value = container?.[key];
  return isContainer(container) && Object.hasOwn(container, key) ? value : undefined;
}

/** @param {Value} value @returns {Value} a copy with only what JSON can carry */
export const copy = (value) => (value === undefined ? undefined : JSON.parse(JSON.stringify(value)));

/** @param {Value} value @returns {Value} the value without the snapshot's `[value, {s}]` tuples */
export function unwrap(value) {
  const tuple = Array.isArray(value) && value.length === 2 && isContainer(value[1]) && "s" in value[1];
  const inner = tuple ? value[0] : value;
  if (Array.isArray(inner)) return inner.map(unwrap);
  if (!isContainer(inner)) return inner;
  return Object.fromEntries(Object.entries(inner).map(([key, child]) => [key, unwrap(child)]));
}

/**
 * @param {Value} a
 * @param {Value} b
 * @param {(a: Value, b: Value) => boolean} [same] compares scalars
 * @returns {boolean}
 */
export function equal(a, b, same = Object.is) {
  if (!sameKind(a, b)) return !isContainer(a) && !isContainer(b) && same(a, b);
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => equal(a[key], own(b, key), same));
}

/** Equality in which the order of keys counts, as it does in a map. @param {Value} a @param {Value} b */
export const identical = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** Equality as a form shows it: 5 is "5", and null is "". @param {Value} a @param {Value} b */
export const looksEqual = (a, b) => equal(a, b, (x, y) => String(x ?? "") === String(y ?? ""));

/** @param {Value} root @param {string} path @returns {Value} */
export const read = (root, path) => path.split(".").reduce(own, root);

/**
 * Sets a dotted path, creating the objects on the way.
 * @param {Value} root
 * @param {string} path
 * @param {Value} value
 */
export function write(root, path, value) {
  const keys = path.split(".");
  if (keys.includes("__proto__")) throw new Error(`"${path}" is not a property path.`);
  const last = /** @type {string} */ (keys.pop());
  let container = root;
  for (const key of keys) {
    if (!isContainer(own(container, key))) container[key] = {};
    container = container[key];
  }
  container[last] = value;
}

/** Whether one path is the other or lies beneath it. @param {string} a @param {string} b */
export const overlaps = (a, b) => `${a}.`.startsWith(`${b}.`) || `${b}.`.startsWith(`${a}.`);

/**
 * The protocol's `updates`: what turns one state into the other, by dotted path.
 * @param {Value} before
 * @param {Value} after
 * @param {string} [prefix]
 * @param {Record<string, Value>} [updates]
 */
export function diff(before, after, prefix = "", updates = {}) {
  for (const [key, value] of Object.entries(after)) {
    const old = own(before, key);
    if (identical(old, value)) continue;
    // An entry whose text is the removal marker stays text only inside a whole value.
    const byEntry = sameKind(old, value) && keepsOrder(old, value) && !Object.values(value).includes(REMOVED);
    if (byEntry) diff(old, value, `${prefix}${key}.`, updates);
    else updates[prefix + key] = value;
  }
  for (const key of Object.keys(before)) {
    if (!Object.hasOwn(after, key)) updates[prefix + key] = prefix ? REMOVED : null;
  }
  return updates;
}

/** Whether the keys that both have are in one order, which updates by entry cannot change. */
function keepsOrder(/** @type {object} */ before, /** @type {object} */ after) {
  /** @param {object} a @param {object} b */
  const shared = (a, b) => Object.keys(a).filter((key) => Object.hasOwn(b, key));
  return identical(shared(before, after), shared(after, before));
}

/** Gives a path its value in another state. @param {Value} root @param {string} path @param {Value} from */
export function revert(root, path, from) {
  const keys = path.split(".");
  // What the other state lacks, or a map key with a dot in it, is undone by way of its container.
  while (keys.length > 1 && read(from, keys.join(".")) === undefined) keys.pop();
  write(root, keys.join("."), copy(read(from, keys.join("."))));
}
