/** Events between components, scripts and the server. They are DOM events, with the payload as their detail. */
/** @import { Value } from "../types.js" */
import { call } from "../core/commits.js";
import { livewire } from "../core/global.js";
import { hook } from "../core/hooks.js";
import { listen } from "../core/listen.js";
import { componentsNamed } from "../core/registry.js";
import { wireMember } from "../core/wire.js";

/** @param {EventTarget} target @param {boolean} bubbles */
const dispatcher =
  (target, bubbles) =>
  (/** @type {string} */ name, detail = /** @type {Value} */ ({})) =>
    void target.dispatchEvent(new CustomEvent(name, { bubbles, detail }));

/** @param {string} componentName @param {string} name @param {Value} [detail] */
function dispatchTo(componentName, name, detail) {
  componentsNamed(componentName).forEach(({ el }) => dispatcher(el, false)(name, detail));
}

/** @param {EventTarget} target @param {string} name @param {(detail: Value) => void} listener */
const on = (target, name, listener) =>
  listen(target, name, (event) => listener(/** @type {CustomEvent} */ (event).detail));

livewire.dispatch = dispatcher(window, false);
livewire.dispatchTo = dispatchTo;
livewire.on = on.bind(null, window);

wireMember("$dispatch", ({ el }) => dispatcher(el, true));
wireMember("$dispatchSelf", ({ el }) => dispatcher(el, false));
wireMember("$dispatchTo", () => dispatchTo);
wireMember("$on", ({ el }, cleanup) => (/** @type {string} */ name, /** @type {() => void} */ listener) => {
  const stop = on(el, name, listener);
  cleanup(stop);
  return stop;
});

hook("effect", ({ component, effects, cleanup }) => {
  for (const name of effects.listeners ?? []) {
    const forward = (/** @type {Event} */ event) =>
      void call(component, "__dispatch", [name, (event instanceof CustomEvent && event.detail) || {}]);
    cleanup(listen(window, name, forward));
    cleanup(listen(component.el, name, (event) => event.bubbles || forward(event)));
  }
  for (const { name, params, self, to } of effects.dispatches ?? []) {
    // By the next microtask every component of the page, or of the reply, is listening.
    queueMicrotask(() => {
      if (to) dispatchTo(to, name, params);
      else dispatcher(self || component.el.isConnected ? component.el : window, !self)(name, params);
    });
  }
});
