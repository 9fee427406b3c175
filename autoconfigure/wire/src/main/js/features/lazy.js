/** Lazy components: the `x-intersect` that loads one, and the request of its own that it gets. */
import Alpine from "alpinejs";
import { hook } from "../core/hooks.js";

Alpine.directive("intersect", (el, { expression }, { cleanup }) => {
  const observer = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting)) Alpine.evaluate(el, expression);
  });
  observer.observe(el);
  cleanup(() => observer.disconnect());
});

hook("commit.prepare", ({ component }) => {
  const { isolate, lazyLoaded, lazyIsolated } = component.snapshot.memo;
  component.isolate = isolate === true || (lazyLoaded === false && lazyIsolated !== false);
});
