/** Applies the `html` effect. */
import { hook, trigger } from "../core/hooks.js";
import { remember } from "../morph/attributes.js";
import { Morph } from "../morph/morph.js";

hook("component.init", ({ component }) => remember(component.el));

hook("effect", ({ component, effects }) => {
  if (!effects.html) return;
  const template = document.createElement("template");
  template.innerHTML = effects.html;
  const toEl = /** @type {HTMLElement} */ (template.content.firstElementChild);
  trigger("morph", { el: component.el, toEl, component });
  new Morph(component).into(toEl);
  trigger("morphed", { el: component.el, component });
});
