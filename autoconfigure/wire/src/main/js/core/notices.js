/** The one small notice that tells the user how the connection and their work stand. */
/** @import { NoticeKind } from "../types.js" */
import { hook, trigger } from "./hooks.js";
import { setting } from "./settings.js";

const TEXTS = {
  slow: "This is taking longer than usual…",
  retrying: "The server cannot be reached. Trying again…",
  offline: "You are offline. Keep this page open.",
  navigate: "The page cannot be loaded. Trying again…",
  unknown: "An action may or may not have been carried out, and any after it were not sent.",
  refused: "The server refused a change. It has been undone.",
  upload: "The form was not sent, because an upload did not finish.",
  expired: "This page has expired. Reload it?",
  restored: "What you had typed has been restored.",
  retry: "Try now",
  reload: "Reload",
  dismiss: "Dismiss",
};

// Inside :where() these rules have no weight, so any of the app's own win.
const STYLE =
  ":where(#wire-notice){position:fixed;inset:auto 1rem 1rem;padding:1rem;border:0;border-radius:.5rem;" +
  "background:#222;color:#fff;font:1rem/2 system-ui}:where(#wire-notice button){margin:0 .5rem}";

/** @typedef {Partial<Record<"retry" | "reload" | "dismiss", () => void>>} Buttons */

/** @type {Map<unknown, {kind: NoticeKind, buttons: Buttons}>} by what they are about. The newest is shown. */
const notices = new Map();
/** @type {NoticeKind | undefined} */
let shown;
/** @type {HTMLElement | undefined} */
let box;
let styled = false;

/** @param {keyof TEXTS} name @returns {string} in the app's words, if it has any */
export const textFor = (name) => JSON.parse(setting("texts") ?? "{}")[name] ?? TEXTS[name];

/**
 * @param {unknown} subject it replaces an earlier notice about this
 * @param {NoticeKind} [kind] none takes the notice away
 * @param {Buttons} [buttons]
 */
export function notice(subject, kind, buttons = { dismiss: () => notice(subject) }) {
  notices.delete(subject);
  if (kind) notices.set(subject, { kind, buttons });
  render();
}

function render() {
  const newest = [...notices.values()].pop();
  if (newest?.kind === shown) return;
  shown = newest?.kind;
  box = void box?.remove();
  const text = shown ? textFor(shown) : "";
  const actions = Object.entries(newest?.buttons ?? {}).map(([name, run]) => ({
    label: textFor(/** @type {keyof Buttons} */ (name)),
    run,
  }));
  let replaced = false;
  trigger("notice", { kind: shown ?? null, text, actions, preventDefault: () => (replaced = true) });
  if (!shown || replaced) return;

  if (!styled) {
    styled = true;
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    document.adoptedStyleSheets = [sheet, ...document.adoptedStyleSheets];
  }
  box = document.createElement("div");
  box.id = "wire-notice";
  box.dataset.kind = shown;
  box.setAttribute("role", "alert");
  const buttons = actions.map(({ label, run }) =>
    Object.assign(document.createElement("button"), { type: "button", textContent: label, onclick: run }),
  );
  box.append(text, ...buttons);
  box.popover = "manual";
  place();
}

/** Beside the body it outlasts a navigation. An open modal dialog makes all but its own content inert. */
function place() {
  const parent = [...document.querySelectorAll(":modal")].pop() ?? document.documentElement;
  if (!box || box.parentNode === parent) return;
  parent.append(box);
  box.showPopover?.();
}

hook("morphed", place);
document.addEventListener("toggle", place, true);
