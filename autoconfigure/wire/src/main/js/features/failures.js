/** Tells the user about a failed request, unless a `request` hook has dealt with it. */
import { hook } from "../core/hooks.js";

/** The status of a page whose token, snapshot or user is no longer good. */
export const EXPIRED = 419;

let asked = false;
hook("navigated", () => (asked = false));

hook("request.failed", ({ status, content }) => {
  if (status !== EXPIRED) {
    if (content !== null) showReply(content || `The server answered with status ${status}.`);
  } else if (!asked) {
    asked = true;
    if (confirm("This page has expired. Reload it?")) location.reload();
  }
});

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
