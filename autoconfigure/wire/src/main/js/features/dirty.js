/** `wire:dirty`: whether the user's state differs from the server's. */
import { directive } from "../core/directives.js";
import { looksEqual, read } from "../core/state.js";
import { targetsOf } from "./targets.js";
import { toggler } from "./toggle.js";

directive("dirty", ({ el, component: { canonical, reactive }, directive: attribute, effect, cleanup }) => {
  const toggle = toggler(el, attribute);
  cleanup(() => toggle(false));
  effect(() => {
    const { targets, except } = targetsOf(el);
    const named = targets.map(({ name }) => name).filter((path) => Object.hasOwn(reactive, path.split(".")[0]));
    const paths = except || named.length === 0 ? Object.keys(reactive).filter((name) => !named.includes(name)) : named;
    toggle(paths.some((path) => !looksEqual(read(canonical, path), read(reactive, path))));
  });
});
