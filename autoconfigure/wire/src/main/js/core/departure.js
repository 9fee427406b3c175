import { listen } from "./listen.js";
import { timeout } from "./settings.js";

/** Whether the client itself is taking the window to another page. */
export let departing = false;

/**
 * Loads a page.
 * @param {string | URL} url
 * @returns {Promise<void>} resolves if this page stays or comes back. No event tells of a download, so time does.
 */
export function depart(url) {
  return new Promise((resolve) => {
    departing = true;
    const stay = () => {
      departing = false;
      clearTimeout(timer);
      stops.forEach((stop) => stop());
      resolve();
    };
    const timer = setTimeout(stay, timeout());
    const stops = [listen(window, "pageshow", stay), listen(window, "popstate", stay)];
    const { navigation } = window;
    if (navigation) stops.push(listen(navigation, "navigateerror", stay), listen(navigation, "navigatesuccess", stay));
    location.assign(url);
  });
}
