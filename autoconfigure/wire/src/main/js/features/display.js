/** `wire:show`, `wire:text` and `wire:cloak`, which follow the state with no request. */
import Alpine from "alpinejs";
import { directive } from "../core/directives.js";
import { evaluate } from "../core/expressions.js";

directive("show", ({ el, component, directive: { modifiers, expression }, cleanup }) => {
  const shown = () => Boolean(evaluate(component, el, expression));
  cleanup(Alpine.bind(el, { [["x-show", ...modifiers].join(".")]: shown }));
});

directive("text", ({ el, component, directive: { expression }, effect }) => {
  effect(() => (el.textContent = evaluate(component, el, expression)));
});

directive("cloak", ({ el, directive: { raw } }) => queueMicrotask(() => el.removeAttribute(raw)));
