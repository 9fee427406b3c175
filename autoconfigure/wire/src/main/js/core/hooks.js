/** @import { Hooks } from "../types.js" */

/** @type {Map<string, Set<(detail: never) => void>>} */
const listeners = new Map();

/**
 * Subscribes to a step of the client's work.
 * @template {keyof Hooks} K
 * @param {K} name
 * @param {(detail: Hooks[K]) => void} listener
 * @returns {() => void} a function that unsubscribes
 */
export function hook(name, listener) {
  const named = listeners.get(name) ?? new Set();
  listeners.set(name, named.add(listener));
  return () => named.delete(listener);
}

/**
 * @template {keyof Hooks} K
 * @param {K} name
 * @param {Hooks[K]} detail
 */
export function trigger(name, detail) {
  notify(/** @type {Iterable<(detail: Hooks[K]) => void>} */ (listeners.get(name) ?? []), detail);
}

/**
 * Calls every callback. One that throws is reported and stops neither the others nor the request under way.
 * @template T
 * @param {Iterable<(detail: T) => void>} callbacks
 * @param {T} detail
 */
export function notify(callbacks, detail) {
  for (const callback of [...callbacks]) {
    try {
      callback(detail);
    } catch (error) {
      reportError(error);
    }
  }
}

/**
 * A list of callbacks for one occasion.
 * @template [T=void]
 * @returns {{add: (callback: (detail: T) => void) => void, fire: (detail: T) => void}}
 */
export function signal() {
  /** @type {((detail: T) => void)[]} */
  const callbacks = [];
  return { add: (callback) => void callbacks.push(callback), fire: (detail) => notify(callbacks, detail) };
}
