/** @import { Cleanup, Hooks, Value } from "../types.js" */
/** @import { Component } from "./component.js" */
import Alpine from "alpinejs";
import { call, commit } from "./commits.js";
import { hook } from "./hooks.js";
import { closestComponent } from "./registry.js";
import { read, write } from "./state.js";

/** Members that also answer without their `$`, and so hide state and actions of those names. */
const ALIASES = new Set(
  (
    "id el on js get set call hook commit watch entangle dispatch dispatchTo dispatchSelf " +
    "upload uploadMultiple removeUpload cancelUpload"
  ).split(" "),
);

/** @type {Map<string, (component: Component, cleanup: Cleanup) => unknown>} */
const members = new Map();

/**
 * Adds a member such as `$refresh` to every `$wire`.
 * @param {string} name
 * @param {(component: Component, cleanup: Cleanup) => unknown} create
 */
export function wireMember(name, create) {
  members.set(name, create);
}

/**
 * The `$wire` object: its members, then the state, and any other name as an action.
 * @param {Component} component
 * @param {Cleanup} cleanup ends the subscriptions made through this object
 * @returns {Value}
 */
export function createWire(component, cleanup) {
  return new Proxy(
    {},
    {
      get(_, name) {
        // Promises and Alpine's reactivity probe objects for these; they must not look like actions.
        if (typeof name === "symbol" || name === "then" || name.startsWith("__v_") || name.startsWith("_x_")) {
          return undefined;
        }
        const member = members.get(ALIASES.has(name) ? `$${name}` : name);
        if (member) return member(component, cleanup);
        if (Object.hasOwn(component.reactive, name)) return component.reactive[name];
        return (/** @type {Value[]} */ ...params) =>
          call(component, name, params.length === 1 && params[0] instanceof Event ? [] : params);
      },
      set(_, name, value) {
        // This is also how x-model writes, so text that grows here is left to be taken for typing.
        const before = component.reactive[String(name)];
        const typed = typeof value === "string" && before && value !== before && value.startsWith(before);
        set(component, String(name), value, !typed);
        return true;
      },
    },
  );
}

/** @param {Component} component @param {string} path */
export function requireProperty(component, path) {
  const [name] = path.split(".");
  if (!Object.hasOwn(component.reactive, name)) {
    throw new Error(`Component "${component.name}" has no property "${name}". Make it a public field.`);
  }
}

/**
 * Changes state in the browser only.
 * @param {Component} component
 * @param {string} path
 * @param {Value} value
 * @param {boolean} [outright] whether the value holds whatever the replies to earlier calls bring
 */
export function set(component, path, value, outright = true) {
  requireProperty(component, path);
  component.log.sealCallsOfThisScript();
  write(component.reactive, path, value);
  component.log.note(path, outright ? null : undefined);
}

/** @param {Component} component @param {string} path @param {Value} value @param {boolean} live */
function setAndSend(component, path, value, live) {
  set(component, path, value);
  return live ? commit(component) : Promise.resolve();
}

wireMember("__instance", (component) => component);
wireMember("toJSON", (component) => () => component.reactive);
wireMember("$id", (component) => component.id);
wireMember("$el", (component) => component.el);
wireMember("$parent", (component) => closestComponent(component.el.parentElement)?.$wire);
wireMember("$refresh", (component) => () => commit(component));
wireMember("$commit", (component) => () => commit(component));
wireMember("$get", (component) => (/** @type {string} */ path) => read(component.reactive, path));

wireMember(
  "$set",
  (component) =>
    (/** @type {string} */ path, /** @type {Value} */ value, live = true) =>
      setAndSend(component, path, value, live),
);

wireMember(
  "$toggle",
  (component) =>
    (/** @type {string} */ path, live = true) =>
      setAndSend(component, path, !read(component.reactive, path), live),
);

wireMember(
  "$call",
  (component) =>
    (/** @type {string} */ method, /** @type {Value[]} */ ...params) =>
      method.startsWith("$") ? component.$wire[method](...params) : call(component, method, params),
);

wireMember("$watch", (component, cleanup) => (/** @type {string} */ path, /** @type {() => void} */ changed) => {
  const stop = Alpine.watch(() => read(component.reactive, path), changed);
  cleanup(stop);
  return stop;
});

wireMember("$hook", (component, cleanup) => (/** @type {keyof Hooks} */ name, /** @type {Function} */ listener) => {
  const stop = hook(name, (detail) => {
    if (!("component" in detail) || detail.component === component) listener(detail);
  });
  cleanup(stop);
  return stop;
});
