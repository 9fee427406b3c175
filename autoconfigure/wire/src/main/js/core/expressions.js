/** @import { Value } from "../types.js" */
/** @import { Component } from "./component.js" */
import Alpine from "alpinejs";
import { RequestError } from "./request.js";

/**
 * Runs code with the element's Alpine scope in reach, and behind that the component's state.
 * @param {Component} component
 * @param {Element} el
 * @param {string} code a function body
 * @param {object} [variables]
 * @param {object} [state]
 * @returns {Value}
 */
export function run(component, el, code, variables = {}, state = component.reactive) {
  const scopes = [variables, Alpine.injectMagics({}, el), ...Alpine.closestDataStack(el), state];
  return new Function("__scope", `with (__scope) { ${code}\n}`)(Alpine.mergeProxies(scopes));
}

/**
 * The value of a directive's expression, whose first name is a member of `$wire`.
 * @param {Component} component
 * @param {Element} el
 * @param {string} expression
 * @param {object} [variables]
 */
export function evaluate(component, el, expression, variables) {
  const code = expression.replace(/^[\s!(]*(?=[\p{L}_$])(?!\$wire\b)/u, (start) => `${start}$wire.`);
  return run(component, el, `let __value = ${code}\n; return __value`, { $wire: component.$wire, ...variables });
}

/**
 * Performs an expression such as `save`, `remove(3)` or `$set('open', true)`.
 * @param {Component} component
 * @param {Element} el
 * @param {string} expression
 * @param {object} [variables]
 * @returns {Promise<void>} resolves when it is over, whether or not its request succeeded
 */
export async function perform(component, el, expression, variables) {
  try {
    const result = evaluate(component, el, expression.trim() || "$refresh", variables);
    await (typeof result === "function" ? result() : result);
  } catch (error) {
    if (!(error instanceof RequestError)) reportError(error);
  }
}
