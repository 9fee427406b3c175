/** @import { Effects } from "../types.js" */
/** @import { Component } from "../core/component.js" */
import { hook } from "../core/hooks.js";

/** @type {WeakMap<Component, Effects>} the effects that the server sends once, and that a stored page needs again */
export const lasting = new WeakMap();

hook("effect", ({ component, effects: { listeners = [], url, js, scripts, unsent } }) => {
  Object.assign(component.reactive, unsent);
  const known = lasting.get(component) ?? {};
  lasting.set(component, {
    listeners: [...(known.listeners ?? []), ...listeners],
    url: url ?? known.url,
    js: { ...known.js, ...js },
    scripts: { ...known.scripts, ...scripts },
  });
});
