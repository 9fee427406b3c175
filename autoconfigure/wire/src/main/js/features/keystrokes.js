/** @import { Cleanup } from "../types.js" */
/** @import { Typing } from "../core/text.js" */
import { listen } from "../core/listen.js";
import { typing } from "../core/text.js";

const TEXT_TYPES = ["text", "textarea", "search", "email", "url", "tel", "password", "number"];

/**
 * Finds out what each keystroke does to a text field.
 * @param {HTMLInputElement} el
 * @param {Cleanup} cleanup
 * @returns {(event: Event) => Typing | undefined} for an input event, the change if it was typed
 */
export function watchTyping(el, cleanup) {
  /** @type {{value: string, start: number | null, end: number | null} | undefined} */
  let before;
  cleanup(
    listen(el, "beforeinput", () => (before = { value: el.value, start: el.selectionStart, end: el.selectionEnd })),
  );
  return (event) => {
    const was = before;
    before = undefined;
    if (!was || !(event instanceof InputEvent) || !TEXT_TYPES.includes(el.type)) return undefined;
    // Fields for numbers and addresses do not tell their selection.
    const replaced = was.start === null && event.data === el.value;
    return typing(
      was.value,
      el.value,
      replaced ? 0 : (was.start ?? Infinity),
      replaced ? was.value.length : (was.end ?? 0),
    );
  };
}
