/** `$wire.$entangle('open')`: keeps a value of `x-data` and a property equal. `.live` sends each change at once. */
/** @import { Value } from "../types.js" */
import Alpine from "alpinejs";
import { commit } from "../core/commits.js";
import { hook, trigger } from "../core/hooks.js";
import { copy, identical, read, write } from "../core/state.js";
import { requireProperty, wireMember } from "../core/wire.js";

/** @type {WeakMap<object, Map<string, () => void>>} what ends each tie of an `x-data`, by the name of its value */
const ties = new WeakMap();

wireMember("$entangle", (component, cleanup) => (/** @type {string} */ path, live = false) => {
  /** @param {Value} data @param {string} name */
  const initialize = (data, name) => {
    // When the server renders another path, as for a row that has moved, the new tie takes the old one's place.
    const known = ties.get(data) ?? new Map();
    known.get(name)?.();
    let agreed = copy(read(component.reactive, path));
    let tied = true;
    const settle = () => {
      if (!tied) return;
      const [outer, inner] = [copy(read(component.reactive, path)), copy(read(data, name))];
      if (!identical(outer, agreed)) {
        write(data, name, copy((agreed = outer)));
      } else if (!identical(inner, agreed)) {
        requireProperty(component, path);
        write(component.reactive, path, copy((agreed = inner)));
        component.log.note(path);
        const el = /** @type {HTMLElement} */ (document.activeElement);
        if (el.matches(":read-write")) trigger("model.edited", { el, component, path });
        if (live) void commit(component, { partial: true, typed: typeof inner === "string" ? path : undefined });
      }
    };
    write(data, name, copy(agreed));
    const effect = Alpine.effect(settle);
    // Effects run a moment late, and a call that was made meanwhile is to see the change.
    const unhook = hook("step.sealing", (step) => step.component === component && settle());
    const untie = () => {
      tied = false;
      Alpine.release(effect);
      unhook();
    };
    ties.set(data, known.set(name, untie));
    cleanup(untie);
    trigger("model.bound", { el: component.el, component, path });
    return copy(agreed);
  };
  return {
    _x_interceptor: true,
    initialize,
    get live() {
      live = true;
      return this;
    },
  };
});
