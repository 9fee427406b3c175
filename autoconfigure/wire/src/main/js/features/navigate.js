/** `wire:navigate` links, `Livewire.navigate` and redirects that navigate. The work is in `navigate/visits.js`. */
/** @import { Hooks } from "../types.js" */
import { depart } from "../core/departure.js";
import { findDirective, reserve } from "../core/directives.js";
import { livewire } from "../core/global.js";
import { hook } from "../core/hooks.js";
import { listen } from "../core/listen.js";
import { settled } from "../core/run-script.js";
import { clientScript } from "../core/settings.js";
import "../navigate/lasting.js";
import { announce, arrived, firstPage, isFetchable, stamp } from "../navigate/places.js";

const LINKS = "[wire\\:navigate],[wire\\:navigate\\.hover]";

/** @type {Hooks["navigation.loaded"] | undefined} */
let loaded;
/** @type {Promise<unknown> | undefined} */
let loading;
hook("navigation.loaded", (functions) => (loaded = functions));

/** Gives nothing if the script cannot be had, as after a new release. The browser then loads pages itself. */
async function load() {
  if (!loaded && !loading && clientScript?.src) {
    const script = document.createElement("script");
    script.src = `${clientScript.src}${clientScript.src.includes("?") ? "&" : "?"}part=navigate`;
    script.nonce = clientScript.nonce;
    loading = settled(script).then(() => (loading = void script.remove()));
    document.head.append(script);
  }
  await loading;
  return loaded;
}

reserve("navigate");
livewire.navigate = (/** @type {string | URL} */ address) => navigate(address, false);

hook("started", () => {
  stamp(firstPage);
  listen(document, "click", (event) => {
    const link = linkOf(event);
    if (!link || event.defaultPrevented) return;
    event.preventDefault();
    void navigate(link.href, false);
  });
  listen(document, "mousedown", (event) => loaded?.prefetch(linkOf(event)?.href));
  listen(document, "mouseover", (event) => {
    const link = linkOf(event);
    // After a click the pointer often rests on the new page's link to itself.
    if (!link || !findDirective(link, "navigate")?.modifiers.includes("hover") || link.href === location.href) return;
    void load().then(() => loaded?.hover(link));
  });
  listen(window, "popstate", async () => {
    if (!loaded && (history.state?.wirePage ?? firstPage) !== firstPage && !(await load())) location.reload();
    void loaded?.traverse();
  });
  prepare(document);
  arrived();
});

/** @param {ParentNode} root */
const prepare = (root) => !loaded && root.querySelector(LINKS) && void load();
hook("morphed", ({ el }) => prepare(el));

hook("redirect", ({ url, effects, preventDefault }) => {
  if (effects.redirectUsingNavigate) preventDefault(navigate(url, true));
});

/** @param {Event} event @returns {HTMLAnchorElement | undefined} the link, unless it is left to the browser */
function linkOf(event) {
  const { target, button, altKey, ctrlKey, metaKey, shiftKey } = /** @type {MouseEvent} */ (event);
  const link = target instanceof Element && target.closest("a[href]:not([download])");
  if (!(link instanceof HTMLAnchorElement) || button || altKey || ctrlKey || metaKey || shiftKey) return undefined;
  const ours = findDirective(link, "navigate") && ["", "_self"].includes(link.target);
  return ours && isFetchable(new URL(link.href)) ? link : undefined;
}

/** @param {string | URL} address @param {boolean} redirected */
async function navigate(address, redirected) {
  const url = new URL(address, document.baseURI);
  if (!/^https?:$/.test(url.protocol)) throw new Error(`Cannot navigate to a ${url.protocol} address.`);
  if (!announce("navigate", { url, history: false, cached: false })) return;
  const navigation = loaded ?? (await load());
  await (navigation ? navigation.visitPage(url, redirected) : depart(url));
}
