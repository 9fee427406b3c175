/** Visits, and going back and forward after those. It is a script of its own, loaded by the pages that navigate. */
import { backOff, retryNow, sleep } from "../core/backoff.js";
import { active, isAwaited } from "../core/commits.js";
import { depart } from "../core/departure.js";
import { hook, trigger } from "../core/hooks.js";
import { listen } from "../core/listen.js";
import { notice } from "../core/notices.js";
import { timeout } from "../core/settings.js";
import { recall, store } from "../core/storage.js";
import { forgetPrefetched, prefetch, takePage } from "./fetching.js";
import { isOutdated, loadStyles } from "./head.js";
import { announce, arrived, firstPage, isFetchable, newId, stamp, withoutHash } from "./places.js";
import { showProgress } from "./progress.js";
import { swap } from "./swap.js";

/** @import { Fetched } from "./fetching.js" */
/** @import { Page } from "./swap.js" */

const HOVER_PAUSE = 60;
const PAGES_KEPT = 10;
const POSITIONS = "wire.scroll.v1";
const POSITIONS_KEPT = 50;
/** A page should show what the actions before it did, but a long one must not hold it up for more than this. */
const WAIT_FOR_ACTIONS = 3000;
/** After this many tries the browser is left to show a gateway's error page. */
const GATEWAY_TRIES = 4;

/** @type {Map<string, Page>} the pages that were left, oldest first, by the id that their history entries carry */
const kept = new Map();
/** @type {Map<string, [number, number]>} where each was scrolled to */
const positions = new Map(recall(POSITIONS));

let shown = { id: firstPage, url: location.href };
/** Counts visits, so that a slow one gives way to a later one. */
let visits = 0;

trigger("navigation.loaded", { visitPage, traverse, prefetch, hover });

listen(window, "pagehide", () => {
  if (positions.size > 0) store(POSITIONS, [...positions.set(shown.id, [scrollX, scrollY])].slice(-POSITIONS_KEPT));
});

/** @param {HTMLAnchorElement} link */
function hover(link) {
  const visit = visits;
  setTimeout(() => visit === visits && link.matches(":hover") && prefetch(link.href), HOVER_PAUSE);
}

// An action may have changed what a prefetched page shows, and the query string may have followed the state.
hook("commit", ({ commit, succeed }) =>
  succeed(() => {
    if (commit.calls.length > 0) forgetPrefetched();
    queueMicrotask(() => history.state?.wirePage === shown.id && (shown.url = location.href));
  }),
);

/** @param {URL} url @param {boolean} redirected */
async function visitPage(url, redirected) {
  if (redirected) forgetPrefetched();
  const visit = ++visits;
  const page = isFetchable(url) ? await fetched(url.href, visit, !redirected) : undefined;
  if (visit !== visits) return;
  if (!page) return redirected ? depart(url) : location.assign(url);
  const id = newId();
  shown.url = location.href;
  await show(page, id, () => {
    history[page.url === location.href ? "replaceState" : "pushState"]({ wirePage: id }, "", page.url);
  });
  // A redirect often follows a change or a sign-out, after which no stored page may come back.
  if (redirected) kept.clear();
}

async function traverse() {
  const url = new URL(location.href);
  // An entry with no id comes from a link to a place in the page, or from the page's own scripts.
  const id = history.state?.wirePage ?? (visits && url.pathname !== new URL(shown.url).pathname ? newId() : shown.id);
  const visit = visits && ++visits;
  if (id === shown.id) {
    shown.url = url.href;
    return stamp(id);
  }
  const stored = kept.get(id);
  const cached = stored !== undefined && withoutHash(stored.url) === withoutHash(url.href);
  announce("navigate", { url, history: true, cached });
  const page = cached ? stored : await fetched(url.href, visit, true);
  if (visit !== visits) return;
  if (!page) return location.reload();
  await show(page, id, () => history.replaceState({ wirePage: id }, "", cached ? url : page.url));
}

/**
 * @param {string} url
 * @param {number} visit it gives up once there is a later one
 * @param {boolean} afterActions
 * @returns {Promise<Page | undefined>} nothing if the browser must load it itself
 */
async function fetched(url, visit, afterActions) {
  const hideProgress = showProgress();
  if (afterActions && isAwaited(active)) await actionsDone();
  const subject = {};
  const stopWatching = hook("navigated", () => notice(subject));
  /** @type {Promise<Fetched>[]} those that are slow, and may yet win */
  let attempts = [];
  /** @type {Fetched | "slow"} */
  let page;
  for (let tries = 0; visit === visits; tries++) {
    attempts = [...attempts.slice(0, 1), takePage(url)];
    page = await Promise.race([...attempts, sleep(timeout() * 2 ** tries).then(() => /** @type {const} */ ("slow"))]);
    if (typeof page !== "string" || (page === "away" && tries >= GATEWAY_TRIES - 1) || visit !== visits) break;
    if (page === "slow") {
      notice(subject, "slow", {});
      continue;
    }
    attempts = [];
    notice(subject, "navigate", { retry: retryNow, dismiss: () => (visits++, retryNow()) });
    await backOff(tries);
  }
  stopWatching();
  notice(subject);
  const usable = typeof page === "object" && !isOutdated(page) ? page : undefined;
  if (usable) await loadStyles(usable.head);
  hideProgress();
  return usable;
}

async function actionsDone() {
  let stop = () => {};
  await Promise.race([new Promise((resolve) => (stop = hook("idle", resolve))), sleep(WAIT_FOR_ACTIONS)]);
  stop();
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
