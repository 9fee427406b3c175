/** `wire:confirm="Sure?"` and `wire:confirm.prompt="Type DELETE|DELETE"`. */
import { findDirective, reserve } from "../core/directives.js";
import { hook } from "../core/hooks.js";

reserve("confirm");

hook("action", ({ el, event, cancel }) => {
  const directive = findDirective(el, "confirm");
  if (!directive || agrees(directive.expression.replaceAll("\\n", "\n"), directive.modifiers.includes("prompt")))
    return;
  event.preventDefault();
  event.stopImmediatePropagation();
  cancel();
});

/** @param {string} message @param {boolean} typed */
function agrees(message, typed) {
  if (!typed) return confirm(message || "Are you sure?");
  const divider = message.lastIndexOf("|");
  if (divider < 0) console.warn('wire:confirm.prompt needs the answer too, as in "Type DELETE|DELETE".');
  return divider >= 0 && prompt(message.slice(0, divider)) === message.slice(divider + 1);
}
