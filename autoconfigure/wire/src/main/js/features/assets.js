/** Loads the head markup of `<wire:assets>` blocks, once per page and before the reply that needs it is applied. */
import { hook } from "../core/hooks.js";
import { runScript } from "../core/run-script.js";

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
    if (source instanceof HTMLScriptElement) await runScript(source, (script) => document.head.append(script));
    else document.head.append(source);
  }
}
