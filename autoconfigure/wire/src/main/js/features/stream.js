/** `wire:stream`: shows the frames that come ahead of a reply. */
import { directive } from "../core/directives.js";
import { hook, trigger } from "../core/hooks.js";

const START = '{"stream":true,';
const END = ',"endStream":true}';

directive("stream", ({ el, directive: { expression, modifiers }, cleanup }) => {
  cleanup(
    hook("stream", ({ name, content, replace }) => {
      if (name !== expression) return;
      if (replace || modifiers.includes("replace")) el.replaceChildren();
      el.insertAdjacentHTML("beforeend", content);
      el.normalize();
    }),
  );
});

hook("request.read", ({ response: { headers, body }, readWith }) => {
  if (body && headers.has("X-Livewire-Stream")) readWith(() => readFrames(body));
});

/** @param {ReadableStream<BufferSource>} body @returns {Promise<string>} what follows the frames */
async function readFrames(body) {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (;;) {
    // Once the response has begun, breaking it off is the only way in which the server can report a failure.
    const { value } = await reader.read().catch(() => ({ value: undefined }));
    if (value === undefined) return text || '{"title":"The action stopped before it had finished."}';
    text += value;
    for (let end; text.startsWith(START) && (end = text.indexOf(END)) >= 0; text = text.slice(end + END.length)) {
      trigger("stream", JSON.parse(text.slice(0, end + END.length)).body);
    }
  }
}
