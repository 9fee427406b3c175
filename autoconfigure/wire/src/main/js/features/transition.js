/** `wire:transition`: fades and scales an element as the server adds or removes it. */
import { duration, findDirective, modifierAfter, reserve } from "../core/directives.js";
import { hook } from "../core/hooks.js";

const ORIGINS = ["top", "bottom", "left", "right", "center"];

reserve("transition");

hook("morph.added", ({ el }) => void animate(el, "in"));

hook("morph.removing", ({ el, waitFor }) => {
  const exit = animate(el, "out");
  if (!exit) return;
  el.inert = true;
  waitFor(exit.finished);
});

/** @param {HTMLElement} el @param {"in" | "out"} direction @returns {Animation | undefined} */
function animate(el, direction) {
  const all = findDirective(el, "transition")?.modifiers;
  if (!all || matchMedia("(prefers-reduced-motion: reduce)").matches) return undefined;
  const other = direction === "in" ? "out" : "in";
  if (all.includes(other) && !all.includes(direction)) return undefined;
  // With both directions named, each takes the modifiers that follow it.
  const [start, end] = [all.indexOf(direction), all.indexOf(other)];
  const modifiers = end < 0 ? all : all.slice(start, end > start ? end : undefined);

  const [fades, scales] = [modifiers.includes("opacity"), modifiers.includes("scale")];
  const scale = fades && !scales ? 1 : (duration(modifierAfter(modifiers, "scale")) ?? 95) / 100;
  const transformOrigin = modifiers.filter((name) => ORIGINS.includes(name)).join(" ") || "center";
  const away = { opacity: scales && !fades ? 1 : 0, transform: `scale(${scale})`, transformOrigin };
  return el.animate([away, { transformOrigin }], {
    duration: duration(modifierAfter(modifiers, "duration")) ?? (direction === "in" ? 150 : 75),
    delay: duration(modifierAfter(modifiers, "delay")) ?? 0,
    direction: direction === "in" ? "normal" : "reverse",
    fill: direction === "in" ? "backwards" : "both",
    easing: "ease-out",
  });
}
