import Alpine from "alpinejs";
import { components } from "../core/registry.js";
import { runScript } from "../core/run-script.js";
import { cloneRemembered } from "../morph/attributes.js";
import { identityOf, mergeHead } from "./head.js";
import { lasting } from "./lasting.js";

/**
 * @typedef {object} Page a page that is not in the window
 * @property {string} url
 * @property {Element} root has the attributes of its `html` element
 * @property {Element} head
 * @property {HTMLElement} body
 * @property {number[][]} scrolled the position of each `wire:scroll` element, in order
 * @property {boolean} [stored] whether it has been in the window, and so has what scripts added
 */

const SCROLLERS = "[wire\\:scroll]";
const ONCE = "script[data-navigate-once]";

const TEXT_ATTRIBUTES = ["dir", "lang", "translate"];

/** Those of the `html` element that leave with their page. What a script has added, such as a theme, stays. */
let rootAttributes = TEXT_ATTRIBUTES;

/** @type {Set<string>} the run-once scripts that have run */
const ran = new Set();

/**
 * Puts a page into the window at once, and then runs its scripts and starts its components.
 * @param {Page} page
 * @param {string} url the address of the page that is there now
 * @returns {{previous: Page, started: Promise<void>}}
 */
export function swap({ root, head, body, scrolled, stored }, url) {
  const old = document.body;
  const html = document.documentElement;
  const positions = new Map([...old.querySelectorAll(SCROLLERS)].map((el) => [el, [el.scrollLeft, el.scrollTop]]));
  const oldRoot = /** @type {Element} */ (html.cloneNode());
  const oldHead = /** @type {Element} */ (document.head.cloneNode(true));
  document.querySelectorAll(ONCE).forEach((script) => ran.add(identityOf(script)));
  const headScripts = mergeHead(head);
  const bodyScripts = [...body.querySelectorAll("script")];
  rootAttributes.forEach((name) => root.hasAttribute(name) || html.removeAttribute(name));
  for (const { name, value } of root.attributes) html.setAttribute(name, value);
  if (!stored) rootAttributes = [...TEXT_ATTRIBUTES, ...root.getAttributeNames()];

  Alpine.mutateDom(() => {
    for (const each of components.values()) {
      each.el.setAttribute("wire:effects", JSON.stringify({ ...lasting.get(each), unsent: each.reactive }));
    }
    old.replaceWith(body);
    body.querySelectorAll(SCROLLERS).forEach((el, index) => positions.set(el, scrolled[index] ?? [0, 0]));
    carryPersisted(old, body);
    old.querySelector("#livewire-error")?.remove();
    Alpine.destroyTree(old);
  });
  const left = [...positions.values()];
  positions.forEach(([x, y], el) => el.scrollTo({ left: x, top: y, behavior: "instant" }));
  return {
    previous: { url, root: oldRoot, head: oldHead, body: cloneRemembered(old), scrolled: left, stored: true },
    started: start(body, headScripts, bodyScripts),
  };
}

/** Moves each `x-persist` element over, alive, and leaves a copy for the stored page. @param {Element[]} bodies */
function carryPersisted(...bodies) {
  const [live, places] = bodies.map((body) => [...body.querySelectorAll("[x-persist]")]);
  for (const place of places) {
    const el = live.find((each) => each.getAttribute("x-persist") === place.getAttribute("x-persist"));
    if (!(el instanceof HTMLElement) || !place.isConnected || el.isConnected) continue;
    el.replaceWith(cloneRemembered(el));
    place.replaceWith(el);
    bringTeleported(el);
  }
}

/** What a persisted element has teleported is still in the old body. @param {Element} root */
function bringTeleported(root) {
  for (const template of root.querySelectorAll("template[x-teleport]")) {
    const content = template._x_teleport;
    if (!content || content.isConnected) continue;
    if (document.querySelector(String(template.getAttribute("x-teleport")))) template._x_teleportPutBack?.();
    else document.body.append(content);
    bringTeleported(content);
  }
}

/** @param {HTMLElement} body @param {HTMLScriptElement[]} headScripts @param {HTMLScriptElement[]} bodyScripts */
async function start(body, headScripts, bodyScripts) {
  for (const source of headScripts) {
    const fetching = runScript(source, (script) => document.head.append(script));
    if (!source.hasAttribute("async")) await fetching;
  }
  for (const source of bodyScripts) {
    if (!source.isConnected || (source.matches(ONCE) && ran.has(identityOf(source)))) continue;
    const fetching = runScript(source, (script) => source.replaceWith(script));
    if (!source.hasAttribute("async")) await fetching;
  }
  if (!body.isConnected) return;
  Alpine.initTree(body);
  /** @type {HTMLElement | null} */ (body.querySelector("[autofocus]"))?.focus({ preventScroll: true });
}
