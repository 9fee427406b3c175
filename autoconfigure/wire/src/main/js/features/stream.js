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

hook("request.read", ({ response: { headers, body }, readWith, alive }) => {
  if (body && headers.has("X-Livewire-Stream")) readWith(() => readFrames(body, alive));
});

/**
 * @param {ReadableStream<BufferSource>} body
 * @param {() => void} alive
 * @returns {Promise<string>} what follows the frames. If the reply breaks off, a retry learns how the action ended.
 */
async function readFrames(body, alive) {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (;;) {
    const { value } = await reader.read();
    alive();
    if (value === undefined) return text || '{"title":"The action stopped before it had finished."}';
    text += value;
    for (let end; text.startsWith(START) && (end = text.indexOf(END)) >= 0; text = text.slice(end + END.length)) {
      trigger("stream", JSON.parse(text.slice(0, end + END.length)).body);
    }
  }
}
