/** What follows a request that has failed for good. */
/** @import { Hooks } from "../types.js" */
import { depart } from "../core/departure.js";
import { hook } from "../core/hooks.js";
import { notice, textFor } from "../core/notices.js";
import { EXPIRED } from "../core/request.js";

const MALFORMED = 400;
const SIGNED_OUT = 401;
const TOO_LARGE = 413;

const PAGE = "page";
const reload = () => location.reload();

let asked = false;
hook("navigated", () => {
  asked = false;
  notice(PAGE);
});

/** Whether the page is, or may be, of no more use. @param {Hooks["request.failed"]} failure */
export const endsThePage = ({ error, redirect, unknown }) =>
  unknown || redirect !== undefined || error.status === EXPIRED || error.status === SIGNED_OUT;

hook("request.failed", (failure) => {
  const { error, content, redirect, unknown, quiet, handled, senders } = failure;
  if (unknown && quiet) return;
  // The steps behind it were taken in the belief that this one would go through.
  if (endsThePage(failure)) senders.forEach(({ log }) => log.abandon(error));
  const dropped = dropRefusedUpdates(failure);

  if (redirect) void depart(redirect);
  else if (handled) return;
  else if (unknown) notice(PAGE, "unknown", { reload, dismiss: () => notice(PAGE) });
  else if (endsThePage(failure)) offerReload();
  else if (dropped) notice(PAGE, "refused");
  else if (!quiet && content !== null) showReply(content || `The server answered with status ${error.status}.`);
});

function offerReload() {
  notice(PAGE, "expired", { reload });
  if (asked) return;
  asked = true;
  if (confirm(textFor("expired"))) reload();
}

/**
 * An update that the server will never take would fail every later request too.
 * @param {Hooks["request.failed"]} failure
 * @returns {boolean} whether any was undone
 */
function dropRefusedUpdates({ error: { status, message }, response, content, commits, senders }) {
  const named = response?.headers.get("X-Wire-Refused");
  const all = commits.flatMap(({ updates }, index) =>
    Object.entries(updates).map(([path, value]) => ({ index, path, size: JSON.stringify(value).length })),
  );
  /** @type {[number, string][]} */
  let refused = named ? JSON.parse(decodeURIComponent(named.replaceAll("+", " "))) : [];
  // Where the server names none, the fault may lie in a call, and then what was typed must stay.
  if (!named && commits.every(({ calls }) => calls.length === 0)) {
    const suspects = status === TOO_LARGE ? all.sort((a, b) => b.size - a.size).slice(0, 1) : all;
    if (status === MALFORMED || status === TOO_LARGE) refused = suspects.map(({ index, path }) => [index, path]);
  }
  refused.forEach(([index, path]) => senders[index].log.drop(path));
  if (refused.length > 0) console.error(message, content);
  return refused.length > 0;
}

/** @param {string} content */
function showReply(content) {
  document.getElementById("livewire-error")?.remove();
  const frame = document.createElement("iframe");
  // The reply may quote what a user wrote, so it gets no scripts and no origin.
  frame.setAttribute("sandbox", "");
  frame.title = "The server's reply";
  frame.srcdoc = asPage(content);
  frame.style.cssText = "display:block;width:100%;height:60vh;border:0;background:#fff";
  const close = document.createElement("button");
  close.textContent = "Close";
  close.autofocus = true;
  const dialog = document.createElement("dialog");
  dialog.id = "livewire-error";
  dialog.setAttribute("aria-label", "The request failed");
  dialog.style.cssText = "width:min(60rem,90vw);padding:1rem;border:0;border-radius:.5rem";
  dialog.append(close, frame);
  dialog.onclick = () => dialog.close();
  dialog.onclose = () => dialog.remove();
  document.body.append(dialog);
  dialog.showModal();
}

/** A problem document becomes its title and detail. Anything else is shown as it came. @param {string} content */
function asPage(content) {
  try {
    const { title, detail } = JSON.parse(content);
    const text = document.createElement("p");
    text.style.font = "1.1rem system-ui";
    text.textContent = [title, detail].filter(Boolean).join(": ") || content;
    return text.outerHTML;
  } catch {
    return content;
  }
}
