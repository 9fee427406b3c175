/** @import { Directive, DirectiveContext } from "../types.js" */
import Alpine from "alpinejs";
import { hook, trigger } from "./hooks.js";
import { closestComponent } from "./registry.js";

const PREFIX = "wire:";

/** Names that are not DOM events: the markers, and each registered directive. */
const reserved = new Set(["id", "snapshot", "effects", "key"]);

/**
 * Defines `wire:<name>` inside components. For one that also works outside them, reserve its name and use the
 * `directive.init` hook.
 * @param {string} name
 * @param {(context: DirectiveContext) => void} start
 */
export function directive(name, start) {
  reserve(name);
  hook("directive.init", ({ component, ...context }) => {
    if (component && context.directive.value === name) start({ ...context, component, $wire: component.$wire });
  });
}

/** Keeps `wire:<name>` from being taken for a DOM event. @param {string} name */
export const reserve = (name) => void reserved.add(name);

/** @param {string} name */
export const isReserved = (name) => reserved.has(name);

/** @param {string} raw @param {string} expression @returns {Directive} */
function parse(raw, expression) {
  const [value, ...modifiers] = raw.slice(PREFIX.length).split(".");
  return { raw, value, modifiers, expression };
}

/** @param {Element} el */
export const directivesOf = (el) =>
  [...el.attributes].filter(({ name }) => name.startsWith(PREFIX)).map(({ name, value }) => parse(name, value));

/** @param {Element} el @param {string} name */
export const findDirective = (el, name) => directivesOf(el).find(({ value }) => value === name);

/** @param {string | undefined} modifier such as `500ms`, `5s` or `2m` @returns {number | undefined} milliseconds */
export function duration(modifier) {
  const [, amount, unit] = /^(\d+)(ms|s|m)?$/.exec(modifier ?? "") ?? [];
  return amount ? Number(amount) * (unit === "m" ? 60000 : unit === "s" ? 1000 : 1) : undefined;
}

/** @param {string[]} modifiers @param {string} name @returns {string | undefined} the modifier that follows it */
export const modifierAfter = (modifiers, name) =>
  modifiers.includes(name) ? modifiers[modifiers.indexOf(name) + 1] : undefined;

/** Lets Alpine start each `wire:` attribute, and clean up when the attribute changes or its element goes. */
export function watchDirectives() {
  Alpine.mapAttributes(({ name, value }) => ({ name: name.startsWith(PREFIX) ? `x-${name}` : name, value }));
  Alpine.directive("wire", (el, { original, expression }, { cleanup, effect }) => {
    const component = closestComponent(el);
    trigger("directive.init", { el, component, directive: parse(original, expression), cleanup, effect });
  });
}
