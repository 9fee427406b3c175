/** `wire:ignore` and `wire:replace`. */
import { reserve } from "../core/directives.js";
import { hook } from "../core/hooks.js";

reserve("ignore");
reserve("replace");

hook("morph.updating", ({ el, skip, childrenOnly, skipChildren, replace, replaceChildren }) => {
  if (el.hasAttribute("wire:ignore")) skip();
  if (el.hasAttribute("wire:ignore.self")) childrenOnly();
  if (el.hasAttribute("wire:ignore.children")) skipChildren();
  if (el.hasAttribute("wire:replace")) replaceChildren();
  if (el.hasAttribute("wire:replace.self")) replace();
});
