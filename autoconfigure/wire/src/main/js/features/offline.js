/** `wire:offline`. */
import { directive } from "../core/directives.js";
import { listen } from "../core/listen.js";
import { toggler } from "./toggle.js";

directive("offline", ({ el, directive: attribute, cleanup }) => {
  const toggle = toggler(el, attribute);
  toggle(!navigator.onLine);
  cleanup(() => toggle(false));
  cleanup(listen(window, "offline", () => toggle(true)));
  cleanup(listen(window, "online", () => toggle(false)));
});
