/** @import { Directive } from "../types.js" */
import { hook } from "../core/hooks.js";

const DISPLAYS = ["inline", "inline-block", "inline-flex", "block", "flex", "grid", "table", "list-item"];

/**
 * What `wire:loading`, `wire:dirty` and `wire:offline` do to an element: show it, or with `.class` and `.attr` add
 * classes or an attribute. `.remove` turns each around.
 * @param {HTMLElement} el
 * @param {Directive} directive
 * @returns {(active: boolean) => void}
 */
export function toggler(el, { modifiers, expression }) {
  const remove = modifiers.includes("remove");

  /** @returns {() => void} a function that puts back what was there */
  const apply = () => {
    if (modifiers.includes("class")) {
      const names = expression.split(/\s+/).filter((name) => name && el.classList.contains(name) === remove);
      names.forEach((name) => el.classList.toggle(name, !remove));
      return () => names.forEach((name) => el.classList.toggle(name, remove));
    }
    if (modifiers.includes("attr")) return setForNow(el, expression, remove ? null : "true");
    const before = el.style.display;
    el.style.display = remove ? "none" : (modifiers.find((name) => DISPLAYS.includes(name)) ?? "inline-block");
    return () => (el.style.display = before);
  };

  // The stylesheet cannot list every combination of modifiers.
  const shows = !modifiers.some((name) => ["class", "attr", "remove"].includes(name));
  if (shows && !el.matches("input,textarea,select")) el.style.display = "none";

  return overlay(apply);
}

/**
 * @param {HTMLElement} el
 * @param {string} name of an attribute
 * @param {string | null} value
 * @returns {() => void} a function that puts back what was there
 */
export function setForNow(el, name, value) {
  const put = (/** @type {string | null} */ text) =>
    text === null ? el.removeAttribute(name) : el.setAttribute(name, text);
  const before = el.getAttribute(name);
  const focused = el === document.activeElement;
  put(value);
  return () => {
    put(before);
    // Disabling a button takes the focus from it, and a keyboard user's place with it.
    if (focused && document.activeElement === document.body) el.focus({ preventScroll: true });
  };
}

/**
 * A change to the page that is switched on and off. It is lifted during a morph, so that the server's markup is what
 * comes back in the end.
 * @param {() => () => void} apply makes it, and returns a function that undoes it
 * @returns {(active: boolean) => void}
 */
export function overlay(apply) {
  /** @type {(() => void) | undefined} */
  let undo;
  /** @type {(() => void)[]} */
  let hooks = [];
  const lift = () => (undo = void undo?.());
  const lay = () => void (hooks.length > 0 && (undo ??= apply()));
  return (active) => {
    if (active === hooks.length > 0) return;
    hooks.forEach((stop) => stop());
    hooks = active ? [hook("morph", lift), hook("morphed", lay)] : [];
    if (active) lay();
    else lift();
  };
}
