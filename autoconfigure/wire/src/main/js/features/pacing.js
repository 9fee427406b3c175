/** When a live `wire:model` sends. */
import { duration, modifierAfter } from "../core/directives.js";

const TYPING_PAUSE = 150;

/**
 * @param {() => void} send
 * @param {string[]} modifiers
 * @param {boolean} typed whether the control changes with each key
 * @returns {() => void}
 */
export function paced(send, modifiers, typed) {
  /** @type {number | undefined} */
  let timer;
  if (modifiers.includes("throttle")) {
    // Sends at once, and again after each period, so that the last change is never left behind.
    const period = duration(modifierAfter(modifiers, "throttle")) ?? TYPING_PAUSE;
    let due = false;
    const tick = () => {
      timer = due ? setTimeout(tick, period) : undefined;
      if (due) send();
      due = false;
    };
    return () => {
      due = true;
      if (timer === undefined) tick();
    };
  }
  if (!typed && !modifiers.includes("debounce")) return send;
  const pause = duration(modifierAfter(modifiers, "debounce")) ?? TYPING_PAUSE;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(send, pause);
  };
}
