/** Keeps the second half of a double click from doing harm. Forms with `wire:submit` see to that themselves. */

/** How long a form waits for its page. A browser does not tell when the user has stopped the load. */
const PATIENCE_MS = 10_000;

/** @type {{form: HTMLFormElement, time: number} | undefined} */
let sent;

// A second post would drop the first one's reply, and with it the cookie of the new session.
window.addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || !(form instanceof HTMLFormElement) || form.method !== "post") return;
  if (sent?.form === form && event.timeStamp - sent.time < PATIENCE_MS) event.preventDefault();
  else sent = { form, time: event.timeStamp };
});
window.addEventListener("pageshow", (event) => {
  if (event.persisted) sent = undefined;
});

// Once a row is removed, the next row's button lies under the pointer.
window.addEventListener(
  "click",
  (event) => {
    const { detail, target } = event;
    if (detail > 1 && target instanceof Element && target.closest("[data-single-click]")) event.stopPropagation();
  },
  { capture: true },
);
