/** `wire:model`: binds a control to a property, and decides when a change is sent. */
/** @import { Value } from "../types.js" */
import { commit } from "../core/commits.js";
import { directive, duration, modifierAfter } from "../core/directives.js";
import { hook } from "../core/hooks.js";
import { listen } from "../core/listen.js";
import { closestComponent } from "../core/registry.js";
import { equal, read, write } from "../core/state.js";
import { isChoice, readControl, writeControl } from "./controls.js";

const TYPING_PAUSE = 150;
const PARENT = "$parent.";

/** @type {WeakMap<Element, () => void>} */
const refreshers = new WeakMap();

directive("model", ({ el: element, component: own, directive: { expression, modifiers }, cleanup, effect }) => {
  const el = /** @type {HTMLInputElement} */ (element);
  if (el.type === "file") return;
  const inParent = expression.startsWith(PARENT);
  const component = inParent ? closestComponent(own.el.parentElement) : own;
  const path = inParent ? expression.slice(PARENT.length) : expression;
  if (!component || !Object.hasOwn(component.reactive, path.split(".")[0])) {
    console.warn(`wire:model="${expression}" names no property of component "${own.name}".`, el);
    return;
  }

  const get = () => read(component.reactive, path);
  // Comparing with the server's state is not enough: in flight, that may be about to change.
  let unsent = false;
  const send = () => {
    if (unsent && !component.destroyed) void commit(component);
  };
  cleanup(hook("commit.prepare", (detail) => detail.component === component && (unsent = false)));
  const sendOn = modifiers.includes("blur")
    ? "blur"
    : modifiers.some((m) => m === "change" || m === "lazy") && "change";
  const sendLive = modifiers.includes("live") && !sendOn ? paced(send, modifiers, !isChoice(el)) : () => {};
  let composing = false;

  /** @param {Value} value */
  const set = (value) => {
    if (!equal(value, get())) {
      write(component.reactive, path, value);
      unsent = true;
    }
    if (!composing) sendLive();
  };
  const take = () => set(readControl(el, get(), modifiers));
  const show = () => {
    const value = get();
    if (Array.isArray(value)) value.forEach(() => {}); // Depend on the items, too.
    if (!composing) writeControl(el, value);
  };

  const stopReading = listen(el, isChoice(el) ? "change" : "input", (event) => {
    if (event instanceof CustomEvent && event.detail != null) set(event.detail);
    else if (event.target === el) take();
    else set(readControl(/** @type {HTMLInputElement} */ (event.target), get(), modifiers));
  });
  cleanup(stopReading);
  cleanup(listen(el, "compositionstart", () => (composing = true)));
  cleanup(
    listen(el, "compositionend", () => {
      composing = false;
      sendLive();
    }),
  );
  if (sendOn) cleanup(listen(el, sendOn, send));
  if (sendOn === "blur") cleanup(listen(el, "blur", () => queueMicrotask(show)));
  if (el.form) cleanup(listen(el.form, "reset", () => setTimeout(take)));
  if (el.type === "radio" && !el.name) el.name = `${component.id}.${path}`;

  // Alpine's x-modelable takes over through these two.
  el._x_model = { get, set };
  el._x_removeModelListeners = { default: stopReading };
  refreshers.set(el, show);
  cleanup(() => {
    delete el._x_model;
    refreshers.delete(el);
  });

  if (modifiers.includes("fill") && ((get() ?? "") === "" || (Array.isArray(get()) && (el.checked || !get().length)))) {
    write(component.reactive, path, readControl(el, get(), modifiers));
  }
  effect(show);
});

// New options, or a new value attribute, can change what a choice should show though its property has not changed.
hook("morph.updated", ({ el }) => {
  if (isChoice(/** @type {HTMLInputElement} */ (el))) refreshers.get(el)?.();
});

/**
 * @param {() => void} send
 * @param {string[]} modifiers
 * @param {boolean} typed whether the control changes with each key
 * @returns {() => void}
 */
function paced(send, modifiers, typed) {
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
