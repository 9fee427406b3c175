/** Saves the file of the `download` effect. */
/** @import { Download } from "../types.js" */
import { hook } from "../core/hooks.js";

/** Long enough for the browser to have begun reading. */
const KEEP = 60000;

// A file that was asked for is saved even if its component has left the page meanwhile.
hook("request.replied", ({ reply }) => {
  reply.components.flatMap(({ effects }) => [effects.download ?? [], effects.downloads ?? []].flat()).forEach(save);
});

/** @param {Download} download */
function save(download) {
  const text = atob(download.content);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: download.contentType }));
  link.download = download.name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP);
}
