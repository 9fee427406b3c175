/** @import { Page } from "./swap.js" */
import { isPassing } from "../core/backoff.js";

/**
 * A page; no reply; a gateway's error; or nothing, for a response that is not a page of ours.
 * @typedef {Page | "unreachable" | "away" | undefined} Fetched
 */

/** A prefetched page is used only this many milliseconds after it was asked for. */
const FRESH = 30000;
const POLICY = "Content-Security-Policy";

/** @type {Map<string, Promise<Fetched>>} */
const prefetched = new Map();

/** @param {string | undefined} url */
export function prefetch(url) {
  if (!url || prefetched.has(url)) return;
  const page = fetchPage(url);
  prefetched.set(url, page);
  setTimeout(() => prefetched.get(url) === page && prefetched.delete(url), FRESH);
}

export const forgetPrefetched = () => prefetched.clear();

/** @param {string} url @returns {Promise<Fetched>} */
export function takePage(url) {
  const page = prefetched.get(url) ?? fetchPage(url);
  forgetPrefetched();
  return page;
}

/** @param {string} url @returns {Promise<Fetched>} */
async function fetchPage(url) {
  const headers = { "X-Livewire-Navigate": "", Accept: "text/html,*/*;q=0.8" };
  try {
    // A redirect to another site fails in this mode, so that no foreign markup can enter the page.
    const response = await fetch(url, { mode: "same-origin", headers });
    if (isPassing(response.status)) return "away";
    const header = (/** @type {string} */ name) => response.headers.get(name) ?? "";
    const confined = /^attachment/i.test(header("Content-Disposition")) || /sandbox/.test(header(POLICY));
    if (confined || !/^text\/html/i.test(header("Content-Type"))) {
      await response.body?.cancel();
      return undefined;
    }
    const parsed = new DOMParser().parseFromString(await response.text(), "text/html");
    // This parser runs no scripts, so it has made live elements of their fallbacks.
    parsed.querySelectorAll("noscript").forEach((el) => el.remove());
    const { head, body, documentElement } = parsed;
    return { url: response.url + new URL(url).hash, head, body, root: documentElement, scrolled: [] };
  } catch {
    const probe = await fetch(url, { method: "HEAD", redirect: "manual", headers }).catch(() => undefined);
    return probe?.type === "opaqueredirect" ? undefined : "unreachable";
  }
}
