/** @import { Directive } from "../types.js" */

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
  /** @type {(() => void) | undefined} */
  let undo;

  /** @returns {() => void} a function that puts back what was there */
  const apply = () => {
    if (modifiers.includes("class")) {
      const names = expression.split(/\s+/).filter((name) => name && el.classList.contains(name) === remove);
      names.forEach((name) => el.classList.toggle(name, !remove));
      return () => names.forEach((name) => el.classList.toggle(name, remove));
    }
    if (modifiers.includes("attr")) {
      const before = el.getAttribute(expression);
      const focused = el === document.activeElement;
      if (remove) el.removeAttribute(expression);
      else el.setAttribute(expression, "true");
      return () => {
        if (before === null) el.removeAttribute(expression);
        else el.setAttribute(expression, before);
        // Disabling a button takes the focus from it, and a keyboard user's place with it.
        if (focused && document.activeElement === document.body) el.focus({ preventScroll: true });
      };
    }
    const before = el.style.display;
    el.style.display = remove ? "none" : (modifiers.find((name) => DISPLAYS.includes(name)) ?? "inline-block");
    return () => (el.style.display = before);
  };

  // The stylesheet cannot list every combination of modifiers.
  const shows = !modifiers.some((name) => ["class", "attr", "remove"].includes(name));
  if (shows && !el.matches("input,textarea,select")) el.style.display = "none";

  return (active) => {
    if (active) {
      undo ??= apply();
    } else {
      undo?.();
      undo = undefined;
    }
  };
}
