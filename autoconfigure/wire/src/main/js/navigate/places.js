/** Addresses, history entries and events, as far as every page needs them. */
import { trigger } from "../core/hooks.js";

export const newId = () => Math.random().toString(36).slice(2);

/** @type {string} the id that the history entries of the page which the browser loaded carry */
export const firstPage = history.state?.wirePage ?? newId();

/** @param {string} id */
export function stamp(id) {
  history.replaceState({ ...history.state, wirePage: id }, "");
}

/** @param {string} url */
export const withoutHash = (url) => url.split("#")[0];

/** @param {URL} url @returns {boolean} false for another site, and for a place in this page */
export const isFetchable = ({ origin, href }) =>
  origin === location.origin && !(href.includes("#") && withoutHash(href) === withoutHash(location.href));

export function arrived() {
  trigger("navigated", {});
  announce("navigated");
}

/** @param {string} name @param {{url: URL, history: boolean, cached: boolean}} [detail] */
export function announce(name, detail) {
  const cancelable = detail?.history === false;
  return document.dispatchEvent(new CustomEvent(`livewire:${name}`, { bubbles: true, cancelable, detail }));
}
