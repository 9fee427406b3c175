/** Mirrors properties to the query string, and follows the browser's back and forward buttons. */
/** @import { Value } from "../types.js" */
import { commit } from "../core/commits.js";
import { hook } from "../core/hooks.js";
import { listen } from "../core/listen.js";
import { copy, isContainer, looksEqual, write } from "../core/state.js";
import { set } from "../core/wire.js";

hook("effect", ({ component, effects, cleanup }) => {
  const bindings = Object.entries(effects.url ?? {}).map(([property, binding]) => ({
    ...binding,
    property,
    name: binding.as ?? property,
    shown: copy(component.canonical[property]),
  }));
  if (bindings.length === 0) return;
  const path = location.pathname;
  /** How many steps through the history the state has yet to catch up with. The address is left alone meanwhile. */
  let following = 0;

  /** @param {typeof bindings} changed @param {boolean} mayPush */
  const mirror = (changed, mayPush) => {
    const url = new URL(location.href);
    for (const binding of changed) {
      binding.shown = copy(component.canonical[binding.property]);
      keysOf(url.searchParams, binding.name).forEach((key) => url.searchParams.delete(key));
      if (binding.alwaysShow || !looksEqual(binding.shown, binding.except)) {
        append(url.searchParams, binding.name, isEmptyContainer(binding.shown) ? "" : binding.shown, binding.except);
      }
    }
    if (changed.length === 0 || url.href === location.href) return;
    const push = mayPush && changed.some((binding) => binding.use === "push");
    history[push ? "pushState" : "replaceState"](history.state, "", url);
  };

  // A stored page whose replies came while it was away has moved on from its address.
  mirror(
    bindings.filter((binding) => binding.alwaysShow || component.missed.length > 0),
    false,
  );
  /** @param {boolean} mayPush */
  const mirrorChanges = (mayPush) => {
    const changed = bindings.filter(({ shown, property }) => !looksEqual(shown, component.canonical[property]));
    if (!component.destroyed && following === 0 && location.pathname === path) mirror(changed, mayPush);
  };
  cleanup(
    hook("commit", ({ component: sender, succeed }) => sender === component && succeed(() => mirrorChanges(true))),
  );

  const follow = async () => {
    const query = new URLSearchParams(location.search);
    const wanted = bindings.map(({ name, property, except }) => ({ property, value: valueOf(query, name, except) }));
    const unmet = () => wanted.filter(({ property, value }) => !looksEqual(value, component.reactive[property]));
    // What is still under way may change any of them.
    let changes = component.log.busy ? wanted : unmet();
    if (changes.length === 0) return;
    following++;
    // A hook takes this for the user's doing, and may reset the page for a new search. So that is set once more.
    for (let round = 0; round < 2 && changes.length > 0; round++) {
      changes.forEach(({ property, value }) => set(component, property, copy(value)));
      const { revision } = component.log;
      await commit(component).catch(() => {});
      changes = revision === component.log.revision && wanted.length > 1 ? unmet() : [];
    }
    following--;
    mirrorChanges(false);
  };
  cleanup(listen(window, "popstate", () => location.pathname === path && void follow()));
});

/** @param {Value} value */
const isEmptyContainer = (value) => isContainer(value) && Object.keys(value).length === 0;

/** @param {URLSearchParams} query @param {string} name */
const keysOf = (query, name) => [...new Set(query.keys())].filter((key) => key === name || key.startsWith(`${name}[`));

/** @param {URLSearchParams} query @param {string} name @param {Value} value @param {Value} initial */
function append(query, name, value, initial) {
  if (!isContainer(value)) return query.append(name, value ?? "");
  for (const [key, child] of Object.entries(value)) {
    // An empty member is named only where leaving it out would bring back its initial value.
    const needless = child === null && !Array.isArray(value) && (initial?.[key] ?? null) === null;
    if (!needless) append(query, `${name}[${key}]`, child, initial?.[key]);
  }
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
  const value = isContainer(fallback) && !Array.isArray(fallback) ? copy(fallback) : {};
  for (const key of keys) write(value, key.slice(name.length + 1, -1).replaceAll("][", "."), query.get(key));
  return Array.isArray(fallback) ? Object.values(value) : value;
}
