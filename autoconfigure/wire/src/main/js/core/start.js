import Alpine from "alpinejs";
import { Component } from "./component.js";
import { directive, watchDirectives } from "./directives.js";
import { livewire } from "./global.js";
import { hook, trigger } from "./hooks.js";
import { closestComponent, components, componentsNamed } from "./registry.js";
import { createWire } from "./wire.js";

const MAX_DEPARTED = 200;

let started = false;
/** @type {Map<string | null, Component>} those that left the page with work under way, and may come back with it */
const departed = new Map();

/** Publishes the `Livewire` and `Alpine` globals, and starts when the page is ready unless the page says it will. */
export function install() {
  if (window.Alpine) console.warn("The wire client includes Alpine.js. Remove the page's own copy.");
  const all = () => [...components.values()].map((component) => component.$wire);
  window.Alpine = Alpine;
  window.Livewire = Object.assign(livewire, {
    start,
    hook,
    directive,
    all,
    first: () => all()[0],
    find: (/** @type {string} */ id) => components.get(id)?.$wire,
    getByName: (/** @type {string} */ name) => componentsNamed(name).map((component) => component.$wire),
  });
  if (window.livewireScriptConfig) return;
  // A deferred script runs before DOMContentLoaded, and one added later may have missed it.
  if (document.readyState === "complete") queueMicrotask(start);
  document.addEventListener("DOMContentLoaded", start);
  window.addEventListener("load", start);
}

function start() {
  if (started) return;
  started = true;
  announce("livewire:init");
  announce("livewire:initializing");
  watchDirectives();
  Alpine.addRootSelector(() => "[wire\\:id]");
  Alpine.magic("wire", (el, { cleanup }) => {
    const component = closestComponent(el);
    return component && createWire(component, cleanup);
  });
  Alpine.interceptInit((el) => {
    if (el.hasAttribute("wire:snapshot")) startComponent(el);
    const component = closestComponent(el);
    if (component) trigger("element.init", { el, component });
  });
  Alpine.start();
  announce("livewire:initialized");
  trigger("started", {});
}

/** @param {HTMLElement} el */
function startComponent(el) {
  const known = departed.get(el.getAttribute("wire:id"));
  known?.revive(el);
  const component = known ?? new Component(el);
  departed.delete(component.id);
  components.set(component.id, component);
  Alpine.onElRemoved(el, () => {
    // Should the element come back into the page, it carries on from the latest state.
    el.setAttribute("wire:snapshot", component.snapshotEncoded);
    if (components.get(component.id) === component) components.delete(component.id);
    if (component.log.busy) departed.set(component.id, component);
    [...departed.keys()].slice(0, -MAX_DEPARTED).forEach((id) => departed.delete(id));
    component.destroy();
  });
  trigger("component.init", { component, cleanup: component.onDestroy.add });
  component.apply(component.effects);
}

/** @param {string} name */
function announce(name) {
  document.dispatchEvent(new CustomEvent(name, { bubbles: true }));
}
