/** Mirrors properties to the query string, and follows the browser's back and forward buttons. */
/** @import { Value } from "../types.js" */
import { commit } from "../core/commits.js";
import { hook } from "../core/hooks.js";
import { listen } from "../core/listen.js";
import { copy, isContainer, looksEqual, write } from "../core/state.js";

hook("effect", ({ component, effects, cleanup }) => {
  const bindings = Object.entries(effects.url ?? {}).map(([property, binding]) => ({
    ...binding,
    property,
    name: binding.as ?? property,
    shown: copy(component.canonical[property]),
  }));
  if (bindings.length === 0) return;
  const path = location.pathname;
  let following = false;

  /** @param {typeof bindings} changed @param {boolean} mayPush */
  const mirror = (changed, mayPush) => {
    const url = new URL(location.href);
    for (const binding of changed) {
      binding.shown = copy(component.canonical[binding.property]);
      keysOf(url.searchParams, binding.name).forEach((key) => url.searchParams.delete(key));
      if (binding.alwaysShow || !looksEqual(binding.shown, binding.except)) {
        append(url.searchParams, binding.name, isEmptyContainer(binding.shown) ? "" : binding.shown);
      }
    }
    if (changed.length === 0 || url.href === location.href) return;
    const push = mayPush && changed.some((binding) => binding.use === "push");
    history[push ? "pushState" : "replaceState"](history.state, "", url);
  };

  mirror(
    bindings.filter((binding) => binding.alwaysShow),
    false,
  );
  cleanup(
    hook("commit", ({ component: sender, succeed }) => {
      if (sender !== component) return;
      const mayPush = !following;
      following = false;
      succeed(() => {
        const changed = bindings.filter(({ shown, property }) => !looksEqual(shown, component.canonical[property]));
        if (!component.destroyed) mirror(changed, mayPush);
      });
    }),
  );
  cleanup(
    listen(window, "popstate", () => {
      if (location.pathname !== path) return;
      for (const { name, property, except } of bindings) {
        const value = valueOf(new URLSearchParams(location.search), name, except);
        if (looksEqual(value, component.reactive[property])) continue;
        component.reactive[property] = value;
        following = true;
      }
      if (following) void commit(component);
    }),
  );
});

/** @param {Value} value */
const isEmptyContainer = (value) => isContainer(value) && Object.keys(value).length === 0;

/** @param {URLSearchParams} query @param {string} name */
const keysOf = (query, name) => [...new Set(query.keys())].filter((key) => key === name || key.startsWith(`${name}[`));

/** @param {URLSearchParams} query @param {string} name @param {Value} value */
function append(query, name, value) {
  if (isContainer(value)) Object.entries(value).forEach(([key, child]) => append(query, `${name}[${key}]`, child));
  else query.append(name, value ?? "");
}

/**
 * A property's value in the query. Text stays text: only the server knows the property's type.
 * @param {URLSearchParams} query
 * @param {string} name
 * @param {Value} fallback the value when the query has none
 * @returns {Value}
 */
function valueOf(query, name, fallback) {
  const keys = keysOf(query, name);
  if (keys.length === 0) return copy(fallback ?? null);
  if (Array.isArray(fallback) && keys.every((key) => key === name || key === `${name}[]`)) {
    return keys.flatMap((key) => query.getAll(key)).filter(Boolean);
  }
  if (keys.includes(name)) return isContainer(fallback) ? {} : query.get(name);
  const value = {};
  for (const key of keys) write(value, key.slice(name.length + 1, -1).replaceAll("][", "."), query.get(key));
  return Array.isArray(fallback) ? Object.values(value) : value;
}
