/** JavaScript from the server: `<wire:script>` blocks, `js(...)` calls, and the browser-only actions of `$js`. */
/** @import { Value } from "../types.js" */
/** @import { Component } from "../core/component.js" */
import { run } from "../core/expressions.js";
import { hook } from "../core/hooks.js";
import { wireMember } from "../core/wire.js";

/** @type {WeakMap<Component, {actions: Record<string, Function>, ran: Set<string>}>} */
const scripts = new WeakMap();

/** @param {Component} component */
function scriptsOf(component) {
  const known = scripts.get(component) ?? { actions: Object.create(null), ran: new Set() };
  scripts.set(component, known);
  return known;
}

// $js('name', fn) and $js.name = fn define an action; $js.name(...) runs it.
wireMember("$js", (component) => {
  const { actions } = scriptsOf(component);
  const define = (/** @type {string} */ name, /** @type {Function} */ action) => (actions[name] = action);
  return new Proxy(define, {
    get: (_, name) => actions[String(name)]?.bind(component.$wire),
    set: (_, name, action) => Boolean(define(String(name), action)),
  });
});

/** A script can name a property bare, unless that would hide a global object or function, such as `location`. */
function behindGlobals(/** @type {Component} */ { reactive }) {
  const names = Object.keys(reactive).filter(
    (name) => !(Object.hasOwn(window, name) && Reflect.get(window, name) instanceof Object),
  );
  return new Proxy(Object.fromEntries(names.map((name) => [name, 0])), {
    get: (_, name) => reactive[String(name)],
    set: (_, name, value) => Reflect.set(reactive, name, value),
  });
}

hook("effect", ({ component, effects }) => {
  const { actions, ran } = scriptsOf(component);
  /** @param {string} body @returns {Promise<Value>} */
  const execute = async (body) => {
    const variables = { ...actions, $wire: component.$wire, $js: component.$wire.$js };
    return run(component, component.el, `return (async () => { ${body}\n})()`, variables, behindGlobals(component));
  };

  for (const [name, code] of Object.entries(effects.js ?? {})) actions[name] = () => execute(code);
  for (const [key, markup] of Object.entries(effects.scripts ?? {})) {
    if (ran.has(key)) continue;
    ran.add(key);
    const template = document.createElement("template");
    template.innerHTML = markup;
    execute(template.content.querySelector("script")?.text ?? "").catch(reportError);
  }
  for (const { expression, params } of effects.xjs ?? []) {
    const statements = /^\s*(if|for|let|const|var)\b/.test(expression);
    // By the next microtask the component has started, or has its new markup.
    Promise.resolve()
      .then(() => execute(statements ? expression : `let __value = ${expression}\n; return __value`))
      .then((result) => typeof result === "function" && result(...params))
      .catch(reportError);
  }
});
