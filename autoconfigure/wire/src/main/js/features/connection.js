/** Tells the user of requests that are held up, and keeps them from leaving those behind unawares. */
/** @import { Hooks } from "../types.js" */
import { retryNow } from "../core/backoff.js";
import { active } from "../core/commits.js";
import { departing } from "../core/departure.js";
import { hook } from "../core/hooks.js";
import { listen } from "../core/listen.js";
import { callsOf } from "../core/log.js";
import { notice } from "../core/notices.js";

/** @type {Map<unknown, Hooks["request.delayed"]>} */
const delayed = new Map();

function show() {
  const reasons = [...delayed.values()].filter(({ awaited }) => awaited()).map(({ reason }) => reason);
  const reason = reasons.includes("retrying") ? "retrying" : reasons[0];
  notice(delayed, reason && !navigator.onLine ? "offline" : reason, reason === "slow" ? {} : { retry: retryNow });
}

hook("request.delayed", (delay) => {
  if (!delayed.has(delay.awaited)) delay.respond(() => delayed.delete(delay.awaited) && show());
  delayed.set(delay.awaited, delay);
  show();
});

// A poll that is held up becomes the user's concern once they wait behind it.
hook("activity", () => delayed.size > 0 && show());

listen(window, "beforeunload", (event) => {
  const lost = [...active].some(({ log }) => {
    // A request that has left is taken to arrive, unless the line is in trouble.
    const wishes = log.steps.slice(delayed.size > 0 ? 0 : Math.max(1, log.flying)).flatMap((step) => step.wishes);
    return callsOf(wishes.filter(({ manner }) => !manner.quiet)).length > 0;
  });
  if (lost && !departing) event.preventDefault();
});
