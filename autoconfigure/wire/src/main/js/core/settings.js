/** What the server tells the client, in attributes of its script element. */

const DEFAULT_TIMEOUT = 10000;

/** The element that loaded the client. A page that was navigated to may have none, while requests are still to go. */
export const clientScript = /** @type {HTMLScriptElement | null} */ (document.currentScript);

/** @param {string} name @param {string} [holder] an attribute that tells the element from other libraries' */
export const setting = (name, holder = "update-uri") =>
  (document.querySelector(`script[data-${holder}]`) ?? clientScript)?.getAttribute(`data-${name}`);

export const csrfToken = () =>
  document.querySelector('meta[name="csrf-token"]')?.getAttribute("content") ??
  setting("csrf", "csrf") ??
  window.livewireScriptConfig?.csrf ??
  "";

export const updateUri = () => setting("update-uri") ?? window.livewireScriptConfig?.uri ?? "/wire/update";

/** After this many milliseconds without an answer, a request is taken to be stuck. */
export const timeout = () => Number(setting("timeout")) || DEFAULT_TIMEOUT;
