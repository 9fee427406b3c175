/** `wire:model`: binds a control to a property, and decides when a change is sent. */
/** @import { Value } from "../types.js" */
/** @import { Typing } from "../core/text.js" */
import { commit } from "../core/commits.js";
import { directive, findDirective } from "../core/directives.js";
import { hook, trigger } from "../core/hooks.js";
import { listen } from "../core/listen.js";
import { closestComponent } from "../core/registry.js";
import { equal, isContainer, read, write } from "../core/state.js";
import { retype, spells, textOf } from "../core/text.js";
import { cast, isChoice, isFilledIn, readControl, writeControl } from "./controls.js";
import { watchTyping } from "./keystrokes.js";
import { paced } from "./pacing.js";

const PARENT = "$parent.";

/** @type {WeakMap<Element, () => void>} */
const refreshers = new WeakMap();

let started = false;
hook("started", () => (started = true));

directive("model", ({ el: element, component: own, directive: { raw, expression, modifiers }, cleanup, effect }) => {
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
  const sendOn = modifiers.includes("blur")
    ? "blur"
    : modifiers.some((m) => m === "change" || m === "lazy") && "change";
  const typed = !isChoice(el);
  // Comparing with the server's state is not enough: in flight, that may be about to change.
  let unsent = false;
  let due = false;
  const send = () => {
    due = true;
    if (unsent) void commit(component, { partial: true, typed: typed ? path : undefined });
  };
  cleanup(
    hook("step.sealing", ({ component: sender, partial, withhold }) => {
      if (sender !== component) return;
      if (partial && sendOn && typed && unsent && !due && el.contains(document.activeElement)) withhold(path);
      else unsent = false;
    }),
  );
  const sendLive = modifiers.includes("live") && !sendOn ? paced(send, modifiers, typed) : () => {};
  let composing = false;

  /** @param {Value} value @param {Typing} [change] */
  const set = (value, change) => {
    if (change || !equal(value, get())) {
      write(component.reactive, path, value);
      // A list of ticks is merged with what the server makes of it. A single choice stands.
      component.log.note(path, change ?? (isContainer(value) ? undefined : null));
      trigger("model.edited", { el, component, path });
      [unsent, due] = [true, false];
    }
    if (!composing) sendLive();
  };
  const current = () => get() ?? (sharesItsModel(el, expression, own.el) ? [] : get());
  const take = () => set(readControl(el, current(), modifiers));
  /** @param {Typing} change */
  const type = (change) => {
    // While a word is being composed the field cannot be rewritten, so it may lag behind the state.
    const now = composing && !spells(change.base, get()) ? retype(change, textOf(get())) : change;
    set(cast(now.text, modifiers), now);
  };
  /** @type {string | undefined} */
  let shown;
  const contents = () => JSON.stringify(readControl(el, [], []));
  const show = () => {
    const value = get();
    if (Array.isArray(value)) value.forEach(() => {}); // Depend on the items, too.
    // A morph has bound the control to another path, as when its row has moved, and this binding is about to end.
    if (composing || (el.getAttribute(raw) ?? expression) !== expression) return;
    writeControl(el, value);
    shown = contents();
  };

  const typingOf = watchTyping(el, cleanup);
  const stopReading = listen(el, typed ? "input" : "change", (event) => {
    const change = event.target === el && typingOf(event);
    if (event instanceof CustomEvent && event.detail != null) set(event.detail);
    else if (change) type(change);
    else if (event.target === el) take();
    else set(readControl(/** @type {HTMLInputElement} */ (event.target), get(), modifiers));
  });
  cleanup(stopReading);
  cleanup(listen(el, "compositionstart", () => (composing = true)));
  cleanup(
    listen(el, "compositionend", () => {
      composing = false;
      setTimeout(show);
      sendLive();
    }),
  );
  if (sendOn) cleanup(listen(el, sendOn, send));
  cleanup(listen(el, "blur", () => queueMicrotask(show)));
  if (el.form) cleanup(listen(el.form, "reset", () => setTimeout(take)));
  if (el.type === "radio" && !el.name) el.name = `${component.id}.${path}`;
  if (el instanceof HTMLSelectElement) {
    // Its options may come later, from x-for.
    const observer = new MutationObserver(show);
    observer.observe(el, { childList: true, subtree: true, attributeFilter: ["value"] });
    cleanup(() => observer.disconnect());
  }

  // Alpine's x-modelable takes over through these two.
  el._x_model = { get, set };
  el._x_removeModelListeners = { default: stopReading };
  refreshers.set(el, show);
  cleanup(() => {
    delete el._x_model;
    refreshers.delete(el);
  });
  trigger("model.bound", { el, component, path });

  if (modifiers.includes("fill") && ((get() ?? "") === "" || (Array.isArray(get()) && (el.checked || !get().length)))) {
    write(component.reactive, path, readControl(el, get(), modifiers));
  }
  if (!started && el.matches("input,textarea,select")) {
    // The user may have typed before this script had loaded. On going back, the browser fills fields in, with no event.
    if (isFilledIn(el)) take();
    cleanup(listen(window, "pageshow", () => setTimeout(() => shown !== contents() && take())));
  }
  effect(show);
});

/** Whether it is one of several boxes for one property, which then is a list even while it is null. */
function sharesItsModel(/** @type {HTMLInputElement} */ el, /** @type {string} */ model, /** @type {Element} */ root) {
  if (el.type !== "checkbox" || !el.hasAttribute("value")) return false;
  const boxes = /** @type {HTMLInputElement[]} */ ([...root.querySelectorAll("[type=checkbox]")]);
  return boxes.some((box) => box.value !== el.value && findDirective(box, "model")?.expression === model);
}

// New options, or a new value attribute, can change what a choice should show though its property has not changed.
hook("morph.updated", ({ el }) => {
  if (isChoice(/** @type {HTMLInputElement} */ (el))) refreshers.get(el)?.();
});
