/** `wire:poll`. */
import { inManner } from "../core/commits.js";
import { directive, duration } from "../core/directives.js";
import { perform } from "../core/expressions.js";
import { hook } from "../core/hooks.js";
import { EXPIRED } from "../core/request.js";

const DEFAULT_INTERVAL = 2000;
/** A hidden tab polls on one tick in this many. */
const BACKGROUND_TICKS = 20;

let expired = false;
hook("navigated", () => (expired = false));
hook("request.failed", ({ error }) => (expired ||= error.status === EXPIRED));

directive("poll", ({ el, component, directive: { modifiers, expression }, cleanup }) => {
  let ticks = 0;
  let busy = false;
  const tick = async () => {
    const resting = ++ticks % BACKGROUND_TICKS !== 0 && document.hidden && !modifiers.includes("keep-alive");
    if (busy || expired || resting || !navigator.onLine || (modifiers.includes("visible") && !inViewport(el))) return;
    busy = true;
    await inManner({ quiet: true, partial: !expression }, () => perform(component, el, expression));
    busy = false;
  };
  const timer = setInterval(tick, modifiers.map(duration).find(Boolean) ?? DEFAULT_INTERVAL);
  cleanup(() => clearInterval(timer));
});

/** @param {Element} el */
function inViewport(el) {
  const { top, bottom, left, right } = el.getBoundingClientRect();
  return top < innerHeight && left < innerWidth && bottom > 0 && right > 0;
}
