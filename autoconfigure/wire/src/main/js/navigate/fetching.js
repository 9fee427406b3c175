/** @import { Page } from "./swap.js" */

/** A prefetched page is used only this many milliseconds after it was asked for. */
const FRESH = 30000;
const POLICY = "Content-Security-Policy";

/** @type {Map<string, Promise<Page | undefined>>} */
const prefetched = new Map();

/** @param {string | undefined} url */
export function prefetch(url) {
  if (!url || prefetched.has(url)) return;
  const page = fetchPage(url);
  prefetched.set(url, page);
  setTimeout(() => prefetched.get(url) === page && prefetched.delete(url), FRESH);
}

export const forgetPrefetched = () => prefetched.clear();

/** @param {string} url @returns {Promise<Page | undefined>} nothing for a failure, or for what is not a page of ours */
export function takePage(url) {
  const page = prefetched.get(url) ?? fetchPage(url);
  forgetPrefetched();
  return page;
}

/** @param {string} url @returns {Promise<Page | undefined>} */
async function fetchPage(url) {
  try {
    // A redirect to another site fails in this mode, so that no foreign markup can enter the page.
    const response = await fetch(url, {
      mode: "same-origin",
      headers: { "X-Livewire-Navigate": "", Accept: "text/html,*/*;q=0.8" },
    });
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
    return undefined;
  }
}
