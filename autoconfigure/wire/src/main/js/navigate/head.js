/** @import { Page } from "./swap.js" */
import { settled } from "../core/run-script.js";

const STYLES = "style,link[rel~=stylesheet]";
/** What stays in the head once it is there. */
const ASSETS = `${STYLES},script:not([type*=json])`;

/** @param {Element} el */
const addressOf = (el) => el.getAttribute("src") ?? el.getAttribute("href");

/** Equal for the same script or style, whatever its nonce or token. @param {Element} el */
export const identityOf = (el) => `${el.nodeName} ${addressOf(el) ?? el.textContent}`;

/** @param {Element} head @param {string} selector @returns {Element[]} those that the document's head lacks */
function missing(head, selector) {
  const present = new Set([...document.head.children].map(identityOf));
  return [...head.children].filter((el) => el.matches(selector) && !present.has(identityOf(el)));
}

/** Whether the page has another version of a tracked asset, or of this client. @param {Page} page */
export function isOutdated({ head, body }) {
  /** @param {ParentNode[]} roots */
  const tracked = (...roots) =>
    roots.flatMap((root) =>
      [...root.querySelectorAll("[data-navigate-track],script[data-update-uri]")].map((el) =>
        String(addressOf(el)).split("?"),
      ),
    );
  const loaded = tracked(document);
  return tracked(head, body).some(([path, query]) => loaded.some(([old, was]) => old === path && was !== query));
}

/** Loads new style sheets ahead of the body, which would flash unstyled otherwise. @param {Element} head */
export function loadStyles(head) {
  // A relative address means something else until the page's own is in the address bar.
  const sheets = missing(head, "link[rel=stylesheet]:is([href^='/'],[href^=http]):not([disabled],[type])");
  const copies = sheets.map((sheet) => document.head.appendChild(document.importNode(sheet)));
  return Promise.all(copies.map(settled));
}

/**
 * Replaces the title, meta elements and the like, and adds the styles that are new.
 * @param {Element} head
 * @returns {HTMLScriptElement[]} the scripts that are new, which have not run
 */
export function mergeHead(head) {
  const scripts = /** @type {HTMLScriptElement[]} */ (missing(head, "script:not([type*=json])"));
  const wanted = [...head.children].filter((el) => !el.matches(ASSETS));
  for (const el of [...document.head.children].filter((each) => !each.matches(ASSETS))) {
    const same = wanted.findIndex((other) => other.isEqualNode(el));
    if (same < 0) el.remove();
    else wanted.splice(same, 1);
  }
  document.head.append(...wanted, ...missing(head, STYLES));
  return scripts;
}
