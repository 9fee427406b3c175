/** Lets an element's `x-data` follow the values that the server renders into it, and keeps the rest of its state. */
/** @import { Value } from "../types.js" */
import Alpine from "alpinejs";
import { identical } from "../core/state.js";
import { serverAttributes } from "./attributes.js";

const LITERAL = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|-?\b\d[\w.]*|\b(?:true|false|null)\b/g;

/** @param {Element} el */
export const dataOf = (el) => serverAttributes(el).get("x-data");

/** @param {string} source @returns {string} the same for code that differs only in its values */
export function shapeOf(source) {
  let shape = source.replace(LITERAL, "0").replace(/\s/g, "");
  // Lists and JSON objects are values too, however many members they have.
  for (let before; before !== shape;) [before, shape] = [shape, shape.replace(/\[[0,]*]|\{[0:,]*}/g, "0")];
  return shape;
}

/** Whether it sets itself up from its values, as a chart does, and the user is not at work in it. */
export function mustRestart(/** @type {Element} */ el) {
  const setsUp = el._x_dataStack?.[0].init || el.matches("[x-init]") || el.querySelector("[x-init]");
  return setsUp && !Alpine.findClosest(document.activeElement, (each) => each === el);
}

/**
 * @param {HTMLElement} el
 * @param {string} before
 * @param {string} after
 * @param {boolean} keyed a keyed element keeps its values, and only its entangled ones get their new paths
 */
export function followData(el, before, after, keyed) {
  const data = el._x_dataStack?.[0];
  if (!data) return;
  Alpine.mutateDom(() => el.setAttribute("x-data", after));
  // Without an entangled value there is nothing to take, and a provider's function need not run.
  if (keyed && !/entangle/.test(after)) return;
  const [old, now] = [before, after].map((source) => Object.getOwnPropertyDescriptors(evaluate(el, source)));
  for (const [name, member] of Object.entries(now)) {
    const { value, get } = member;
    if (value?._x_interceptor) data[name] = value.initialize(data, name, name);
    else if (keyed || name.startsWith("$")) continue;
    else if (get) Object.defineProperty(data, name, member);
    else if (typeof value === "function" || !identical(value, old[name]?.value)) data[name] = value;
  }
}

/** Only `x-data` itself knows the providers of `Alpine.data`. @param {Element} el @param {string} source */
function evaluate(el, source) {
  /** @type {Value} */
  const host = el;
  Alpine.bind(el, { "x-data": `($el._wireData = (${source}\n), {})` })();
  const value = host._wireData;
  delete host._wireData;
  return typeof value === "function" ? value() : (value ?? {});
}
