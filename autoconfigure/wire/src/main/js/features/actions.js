/** `wire:click` and every other DOM event, and `wire:init`. */
/** @import { Component } from "../core/component.js" */
import Alpine from "alpinejs";
import { directive, isReserved } from "../core/directives.js";
import { perform } from "../core/expressions.js";
import { hook, trigger } from "../core/hooks.js";

/** The key code of a key that an input method has taken. Safari reports only this for the confirming Enter. */
const IME_KEY = 229;

/** @type {WeakSet<Event>} key events that belong to an input method, with the release that follows one */
const composing = new WeakSet();
let composingKeyIsDown = false;

window.addEventListener(
  "keydown",
  (event) => {
    composingKeyIsDown = event.isComposing || event.keyCode === IME_KEY;
    if (composingKeyIsDown) composing.add(event);
  },
  true,
);
window.addEventListener("keyup", (event) => (event.isComposing || composingKeyIsDown) && composing.add(event), true);

/** Asks the `action` hooks. @param {Component} component @param {HTMLElement} el @param {Event} event */
export function mayAct(component, el, event) {
  let cancelled = false;
  trigger("action", { el, component, event, cancel: () => (cancelled = true) });
  return !cancelled;
}

hook("directive.init", ({ el, component, directive: { value: name, modifiers, expression }, cleanup }) => {
  // A bare wire:scroll marks an element whose position navigation keeps.
  if (!component || isReserved(name) || (name === "scroll" && !expression)) return;

  /** @param {Event} event */
  const handle = (event) => {
    // Phone keyboards compose every word, so only the keys that confirm or cancel a composition are held back.
    const key = /** @type {KeyboardEvent} */ (event).key;
    if (composing.has(event) && (key === "Enter" || key === "Escape")) return;
    if (mayAct(component, el, event)) void perform(component, el, expression, { $event: event });
  };
  cleanup(Alpine.bind(el, { [[`x-on:${name}`, ...modifiers].join(".")]: handle }));
});

directive("init", ({ el, component, directive: { expression } }) => void perform(component, el, expression));
