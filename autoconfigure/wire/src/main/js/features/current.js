/** `wire:current="classes"`: marks the links to this page, or to a section that holds it, in or outside components. */
import { findDirective, reserve } from "../core/directives.js";
import { hook } from "../core/hooks.js";

reserve("current");

hook("navigated", () => mark(document.body));
hook("morphed", ({ el }) => mark(el));

/** @param {HTMLElement} root */
function mark(root) {
  for (const link of [root, ...root.querySelectorAll("a[href]")]) {
    const directive = link instanceof HTMLAnchorElement && findDirective(link, "current");
    if (!directive) continue;
    const { modifiers, expression } = directive;
    const [there, here] = [link.pathname, location.pathname].map((path) =>
      modifiers.includes("strict") ? path : path.replace(/\/+$/, ""),
    );
    const local = link.origin === location.origin && !link.getAttribute("href")?.startsWith("#");
    const holds = !modifiers.includes("exact") && here.startsWith(there.endsWith("/") ? there : `${there}/`);
    const current = local && (here === there || holds);
    for (const name of expression.split(/\s+/).filter(Boolean)) link.classList.toggle(name, current);
    link.toggleAttribute("data-current", current);
    if (current) link.setAttribute("aria-current", here === there ? "page" : "true");
    else link.removeAttribute("aria-current");
  }
}
