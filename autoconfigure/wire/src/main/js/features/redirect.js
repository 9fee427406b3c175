/** Follows the `redirect` effect with a page load, unless a `redirect` hook takes it over. */
import { hook, trigger } from "../core/hooks.js";

hook("effect", ({ effects }) => {
  if (!effects.redirect) return;
  let handled = false;
  trigger("redirect", { url: effects.redirect, effects, preventDefault: () => (handled = true) });
  if (!handled) location.assign(effects.redirect);
});
