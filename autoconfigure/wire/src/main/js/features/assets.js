/** Loads the head markup of `<wire:assets>` blocks, once per page and before the reply that needs it is applied. */
import { hook } from "../core/hooks.js";

/** @type {Map<string, Promise<void>>} */
const assets = new Map();

hook("component.init", ({ component }) => {
  for (const key of component.snapshot.memo.assets ?? []) {
    if (!assets.has(key)) assets.set(key, Promise.resolve());
  }
});

hook("request.replied", ({ reply, waitFor }) => {
  let previous = Promise.resolve();
  for (const [key, markup] of Object.entries(reply.assets ?? {})) {
    previous = assets.get(key) ?? previous.then(() => load(markup));
    assets.set(key, previous);
    waitFor(previous);
  }
});

/** @param {string} markup */
async function load(markup) {
  const template = document.createElement("template");
  template.innerHTML = markup;
  for (const source of [...template.content.children]) {
    const el = source instanceof HTMLScriptElement ? runnable(source) : source;
    const fetches = el.matches("script[src]:not([type],[nomodule]),script[src]:is([type=module],[type*=javascript])");
    const settled = new Promise((resolve) => ["load", "error"].forEach((name) => el.addEventListener(name, resolve)));
    document.head.append(el);
    if (fetches) await settled;
  }
}

/** A script that came from parsed markup never runs, but its copy does. @param {HTMLScriptElement} source */
function runnable(source) {
  const script = document.createElement("script");
  for (const { name, value } of source.attributes) script.setAttribute(name, value);
  script.text = source.text;
  return script;
}
