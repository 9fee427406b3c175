/** Saves the file of the `download` effect. */
import { hook } from "../core/hooks.js";

/** Long enough for the browser to have begun reading. */
const KEEP = 60000;

hook("effect", ({ effects: { download } }) => {
  if (!download) return;
  const text = atob(download.content);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: download.contentType }));
  link.download = download.name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP);
});
