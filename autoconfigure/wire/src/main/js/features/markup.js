/** Applies the `html` effect. */
import { hook, trigger } from "../core/hooks.js";
import { remember, serverAttributes } from "../morph/attributes.js";
import { Morph } from "../morph/morph.js";

hook("component.init", ({ component }) => remember(component.el));

// What a template makes was not in the page when its component started.
hook("element.init", ({ el }) => serverAttributes(el));

hook("effect", ({ component, effects }) => {
  if (!effects.html) return;
  const template = document.createElement("template");
  template.innerHTML = effects.html;
  const toEl = /** @type {HTMLElement} */ (template.content.firstElementChild);
  trigger("morph", { el: component.el, toEl, component });
  new Morph(component).into(toEl);
  trigger("morphed", { el: component.el, component });
});
