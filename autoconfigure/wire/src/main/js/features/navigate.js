/** `wire:navigate` links, `Livewire.navigate`, redirects that navigate, and going back and forward after those. */
import { findDirective, reserve } from "../core/directives.js";
import { livewire } from "../core/global.js";
import { hook, trigger } from "../core/hooks.js";
import { listen } from "../core/listen.js";
import { forgetPrefetched, prefetch, takePage } from "../navigate/fetching.js";
import { isOutdated, loadStyles } from "../navigate/head.js";
import { showProgress } from "../navigate/progress.js";
import { swap } from "../navigate/swap.js";

/** @import { Page } from "../navigate/swap.js" */

const HOVER_PAUSE = 60;
const PAGES_KEPT = 10;

/** @type {Map<string, Page>} the pages that were left, oldest first, by the id that their history entries carry */
const kept = new Map();
/** @type {Map<string, [number, number]>} where each was scrolled to */
const positions = new Map();
const newId = () => Math.random().toString(36).slice(2);

let shown = { id: history.state?.wirePage ?? newId(), url: location.href };
/** Counts visits, so that a slow one gives way to a later one. */
let visits = 0;

reserve("navigate");
livewire.navigate = navigate;

hook("started", () => {
  stamp();
  listen(document, "click", (event) => {
    const link = linkOf(event);
    if (!link || event.defaultPrevented) return;
    event.preventDefault();
    void navigate(link.href);
  });
  listen(document, "mousedown", (event) => prefetch(linkOf(event)?.href));
  listen(document, "mouseover", (event) => {
    const link = linkOf(event);
    if (!link || !findDirective(link, "navigate")?.modifiers.includes("hover")) return;
    // After a click the pointer often rests on the new page's link to itself.
    if (link.href === location.href) return;
    const visit = visits;
    setTimeout(() => visit === visits && link.matches(":hover") && prefetch(link.href), HOVER_PAUSE);
  });
  listen(window, "popstate", () => void traverse());
  arrived();
});

// An action may have changed what a prefetched page shows, and the query string may have followed the state.
hook("commit", ({ commit, succeed }) =>
  succeed(() => {
    if (commit.calls.length > 0) forgetPrefetched();
    queueMicrotask(() => history.state?.wirePage === shown.id && (shown.url = location.href));
  }),
);

// A redirect often follows a change or a sign-out, after which no stored page may come back.
hook("redirect", ({ url, effects, preventDefault }) => {
  if (!effects.redirectUsingNavigate) return;
  preventDefault();
  forgetPrefetched();
  void navigate(url).then(() => kept.clear());
});

/** @param {Event} event @returns {HTMLAnchorElement | undefined} the link, unless it is left to the browser */
function linkOf(event) {
  const { target, button, altKey, ctrlKey, metaKey, shiftKey } = /** @type {MouseEvent} */ (event);
  const link = target instanceof Element && target.closest("a[href]:not([download])");
  if (!(link instanceof HTMLAnchorElement) || button || altKey || ctrlKey || metaKey || shiftKey) return undefined;
  const ours = findDirective(link, "navigate") && ["", "_self"].includes(link.target);
  return ours && isFetchable(new URL(link.href)) ? link : undefined;
}

/** @param {string} url */
const withoutHash = (url) => url.split("#")[0];

/** @param {URL} url @returns {boolean} false for another site, and for a place in this page */
const isFetchable = ({ origin, href }) =>
  origin === location.origin && !(href.includes("#") && withoutHash(href) === withoutHash(location.href));

/** @param {string | URL} address */
async function navigate(address) {
  const url = new URL(address, document.baseURI);
  if (!/^https?:$/.test(url.protocol)) throw new Error(`Cannot navigate to a ${url.protocol} address.`);
  if (!announce("navigate", { url, history: false, cached: false })) return;
  const visit = ++visits;
  const page = isFetchable(url) ? await fetched(url.href) : undefined;
  if (visit !== visits) return;
  if (!page) return location.assign(url);
  const id = newId();
  shown.url = location.href;
  await show(page, id, () => {
    history[page.url === location.href ? "replaceState" : "pushState"]({ wirePage: id }, "", page.url);
  });
}

async function traverse() {
  const url = new URL(location.href);
  // An entry with no id comes from a link to a place in the page, or from the page's own scripts.
  const id = history.state?.wirePage ?? (visits && url.pathname !== new URL(shown.url).pathname ? newId() : shown.id);
  const visit = visits && ++visits;
  if (id === shown.id) {
    shown.url = url.href;
    return stamp();
  }
  const stored = kept.get(id);
  const cached = stored !== undefined && withoutHash(stored.url) === withoutHash(url.href);
  announce("navigate", { url, history: true, cached });
  const page = cached ? stored : await fetched(url.href);
  if (visit !== visits) return;
  if (!page) return location.reload();
  await show(page, id, () => history.replaceState({ wirePage: id }, "", cached ? url : page.url));
}

/** @param {string} url @returns {Promise<Page | undefined>} nothing if the browser must load it itself */
async function fetched(url) {
  const hideProgress = showProgress();
  const page = await takePage(url);
  const usable = page && !isOutdated(page);
  if (usable) await loadStyles(page.head);
  hideProgress();
  return usable ? page : undefined;
}

/** @param {Page} page @param {string} id @param {() => void} enter changes the history */
async function show(page, id, enter) {
  announce("navigating");
  const left = shown;
  positions.set(left.id, [scrollX, scrollY]);
  enter();
  shown = { id, url: location.href };
  const { previous, started } = swap(page, left.url);
  kept.delete(id);
  kept.set(left.id, previous);
  [...kept.keys()].slice(0, -PAGES_KEPT).forEach((old) => kept.delete(old));

  const position = positions.get(id);
  const place = position ? null : document.getElementById(decodeHash());
  if (place) place.scrollIntoView();
  else scrollTo({ left: position?.[0] ?? 0, top: position?.[1] ?? 0, behavior: "instant" });
  await started;
  if (shown.id === id) arrived();
}

function decodeHash() {
  return new URLSearchParams(`id=${location.hash.slice(1).replace(/[+&]/g, encodeURIComponent)}`).get("id") ?? "";
}

function stamp() {
  history.replaceState({ ...history.state, wirePage: shown.id }, "");
}

function arrived() {
  trigger("navigated", {});
  announce("navigated");
}

/** @param {string} name @param {{url: URL, history: boolean, cached: boolean}} [detail] */
function announce(name, detail) {
  const cancelable = detail?.history === false;
  return document.dispatchEvent(new CustomEvent(`livewire:${name}`, { bubbles: true, cancelable, detail }));
}
