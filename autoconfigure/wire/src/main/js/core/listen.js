/**
 * Adds a DOM listener.
 * @param {EventTarget} target
 * @param {string} name
 * @param {(event: Event) => void} listener
 * @returns {() => void} a function that removes it
 */
export function listen(target, name, listener) {
  target.addEventListener(name, listener);
  return () => target.removeEventListener(name, listener);
}
