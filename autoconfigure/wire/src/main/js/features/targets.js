/** `wire:target`: the actions and properties that an element's loading or dirty state is about. */
import { directivesOf, findDirective, isReserved, reserve } from "../core/directives.js";

reserve("target");

/** @typedef {{name: string, params?: string}} Target `params` is the source text between the brackets */

/**
 * Without `wire:target`, an element is about its own `wire:model` and actions; with none of those, about everything.
 * @param {Element} el
 * @returns {{targets: Target[], except: boolean}}
 */
export function targetsOf(el) {
  const explicit = findDirective(el, "target");
  if (explicit)
    return { targets: split(explicit.expression).map(parse), except: explicit.modifiers.includes("except") };
  const targets = directivesOf(el)
    .filter(
      ({ value, expression }) =>
        (["model", "submit"].includes(value) || !isReserved(value)) && /^[^$]/.test(expression),
    )
    .map(({ expression }) => ({ name: parse(expression).name }));
  return { targets, except: false };
}

/** @param {string} text @returns {Target} */
function parse(text) {
  const [, name, params] = /^\s*([^(]*?)\s*(?:\((.*)\))?\s*$/s.exec(text) ?? [text, text];
  return { name, params };
}

/** Splits at the commas outside brackets and quotes. @param {string} text */
function split(text) {
  const parts = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|./gs)) {
    if (token === "(") depth++;
    if (token === ")") depth--;
    if (token === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts.filter((part) => part.trim());
}
