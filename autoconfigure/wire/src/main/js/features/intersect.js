/** `x-intersect`, which loads lazy components. It has the modifiers of Alpine's plugin, since it has its name. */
import Alpine from "alpinejs";
import { modifierAfter } from "../core/directives.js";

Alpine.directive("intersect", (el, { value, modifiers, expression }, { cleanup }) => {
  const percent = modifiers.includes("full")
    ? 99
    : modifiers.includes("half")
      ? 50
      : modifierAfter(modifiers, "threshold");
  const margins = modifiers.includes("margin") ? modifiers.slice(modifiers.indexOf("margin") + 1) : [];
  const count = [...margins, ""].findIndex((each) => !/^-?\d+(px|%)?$/.test(each));
  const rootMargin = margins.slice(0, count).map((each) => (/\d$/.test(each) ? `${each}px` : each));
  const observer = new IntersectionObserver(
    (entries) => {
      if (entries.every((entry) => entry.isIntersecting === (value === "leave"))) return;
      if (modifiers.includes("once")) observer.disconnect();
      Alpine.evaluate(el, expression);
    },
    { threshold: Number(percent ?? 0) / 100, rootMargin: rootMargin.join(" ") || "0px" },
  );
  observer.observe(el);
  cleanup(() => observer.disconnect());
});
