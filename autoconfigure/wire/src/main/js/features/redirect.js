/** Follows the `redirect` effect with a page load, unless a `redirect` hook takes it over. */
import { depart } from "../core/departure.js";
import { hook, trigger } from "../core/hooks.js";

hook("effect", ({ component: { log }, effects }) => {
  if (!effects.redirect) return;
  let handled = false;
  const preventDefault = (/** @type {Promise<unknown> | undefined} */ loading) => {
    handled = true;
    log.leaving = loading;
  };
  trigger("redirect", { url: effects.redirect, effects, preventDefault });
  if (!handled) log.leaving = depart(effects.redirect);
});
