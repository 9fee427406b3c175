/** `wire:submit`, which sends a form once however often it is pressed, and `wire:submit.lock`. */
/** @import { Manner } from "../core/log.js" */
import Alpine from "alpinejs";
import { inManner, schedule } from "../core/commits.js";
import { directive } from "../core/directives.js";
import { perform } from "../core/expressions.js";
import { hook, trigger } from "../core/hooks.js";
import { listen } from "../core/listen.js";
import { notice } from "../core/notices.js";
import { RequestError } from "../core/request.js";
import { mayAct } from "./actions.js";
import { isChoice } from "./controls.js";
import { overlay, setForNow } from "./toggle.js";

/** Two presses within this many milliseconds are a double click, even if the reply came between them. */
const DOUBLE_CLICK = 500;

directive("submit", ({ el, component, directive: { modifiers, expression }, cleanup }) => {
  const locked = overlay(() => (modifiers.includes("lock") ? lock(el) : relax(el)));
  let pending = 0;
  /** @type {{revision: number, time: number, submitter: unknown} | undefined} the last one, until an edit */
  let last;
  cleanup(listen(el, "input", () => (last = undefined)));
  cleanup(() => locked(false));

  /** @param {number} change */
  const count = (change) => locked((pending += change) > 0);

  /** @param {SubmitEvent} event */
  const handle = (event) => {
    const { log } = component;
    const { submitter, timeStamp } = event;
    const unchanged = last?.revision === log.revision && last.submitter === submitter;
    if (unchanged && (pending > 0 || timeStamp - Number(last?.time) < DOUBLE_CLICK)) return;
    if (!mayAct(component, el, event)) return;

    /** @type {Promise<boolean>[]} */
    const uploads = [];
    trigger("submit", { component, waitFor: (ready) => void uploads.push(ready) });
    /** @type {Manner} */
    const manner = { held: uploads.length > 0 };
    if (manner.held) void Promise.all(uploads).then((ready) => release(manner, ready.every(Boolean)));
    const done = inManner(manner, () => perform(component, el, expression, { $event: event }));
    last = { revision: log.revision, time: timeStamp, submitter };
    count(1);
    // The step outlasts the call's promise by the loading of its redirect.
    let ended = Promise.resolve();
    const stop = hook("activity", (activity) => {
      if (activity.component !== component || !log.steps.at(-1)?.wishes.some((wish) => wish.manner === manner)) return;
      stop();
      ended = new Promise(activity.respond);
    });
    void done.then(() => (stop(), ended)).then(() => count(-1));
  };

  /** @param {Manner} manner @param {boolean} ready */
  const release = (manner, ready) => {
    if (!ready) {
      const error = new RequestError(0, "An upload did not finish.");
      component.log.abandon(error, (step) => step.wishes.some((wish) => wish.manner === manner));
      notice(el, "upload");
    }
    manner.held = false;
    schedule();
  };

  const all = new Set(["x-on:submit", ...modifiers, "prevent"]);
  cleanup(Alpine.bind(el, { [[...all].join(".")]: handle }));
  cleanup(listen(el, "submit", () => notice(el)));
  cleanup(() => notice(el));
});

/** Until the reply a field still holds the last entry before the next, which the browser must not judge or cut. */
function relax(/** @type {HTMLElement} */ form) {
  const fields = /** @type {HTMLElement[]} */ ([...form.querySelectorAll("[maxlength]")]);
  const undos = [setForNow(form, "novalidate", ""), ...fields.map((el) => setForNow(el, "maxlength", null))];
  return () => undos.forEach((undo) => undo());
}

/** Fields become read-only, which leaves them their focus. @param {HTMLElement} form @returns {() => void} */
function lock(form) {
  const controls = /** @type {HTMLInputElement[]} */ ([...(form instanceof HTMLFormElement ? form.elements : [])]);
  const undos = controls
    .filter((el) => el.matches("input,textarea,select,button:not([type=button])"))
    .map((el) => {
      const typed = !isChoice(el) && !["submit", "reset", "image", "file", "range", "color"].includes(el.type);
      return setForNow(el, typed ? "readonly" : "disabled", "");
    });
  return () => undos.forEach((undo) => undo());
}
