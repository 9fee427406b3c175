/** Keeps the focus with its row when the server moves rows that have no `wire:key`, so that typing goes on there. */
/** @import { Value } from "../types.js" */
import { findDirective } from "../core/directives.js";
import { hook } from "../core/hooks.js";
import { closestComponent } from "../core/registry.js";
import { followRows } from "../core/rows.js";
import { copy, own } from "../core/state.js";

/** @param {Element} el */
const modelOf = (el) => findDirective(el, "model")?.expression;

hook("commit", ({ component, respond, succeed }) =>
  respond(() => {
    const el = /** @type {HTMLInputElement | null} */ (document.activeElement);
    const path = el && closestComponent(el) === component && modelOf(el);
    if (!path || !/\.\d/.test(path)) return;
    const { selectionStart, selectionEnd } = el;
    let before = copy(component.reactive);
    succeed(() => {
      /** @type {Value} */
      let after = component.reactive;
      const keys = path.split(".").map((key) => {
        const lists = Array.isArray(before) && Array.isArray(after);
        const moved = lists ? `${followRows(before, after, (index) => `${index}` === key)[Number(key)]}` : key;
        [before, after] = [own(before, key), own(after, moved)];
        return moved;
      });
      const now = keys.join(".");
      if (now === path || modelOf(el) === now) return;
      const next = /** @type {HTMLInputElement[]} */ ([...component.el.querySelectorAll(el.localName)]).find(
        (other) => modelOf(other) === now && closestComponent(other) === component,
      );
      // By then it shows its new text.
      queueMicrotask(() => {
        next?.focus();
        if (selectionStart !== null) next?.setSelectionRange(selectionStart, selectionEnd);
      });
    });
  }),
);
