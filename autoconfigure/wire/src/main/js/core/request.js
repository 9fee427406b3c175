/** @import { CommitPayload, Reply, Value } from "../types.js" */
import { signal, trigger } from "./hooks.js";

/** The status that hooks see when no reply came. */
const UNREACHABLE = 503;

/** Why the promise of an action was rejected. */
export class RequestError extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {string} selector @param {string} name */
const attribute = (selector, name) => document.querySelector(selector)?.getAttribute(name);

export const csrfToken = () =>
  attribute('meta[name="csrf-token"]', "content") ??
  attribute("script[data-csrf]", "data-csrf") ??
  window.livewireScriptConfig?.csrf ??
  "";

const updateUri = () =>
  attribute("script[data-update-uri]", "data-update-uri") ?? window.livewireScriptConfig?.uri ?? "/wire/update";

/**
 * Posts one update request.
 * @param {CommitPayload[]} commits
 * @returns {Promise<Reply>} a well-formed reply with an entry for each commit
 */
export async function send(commits) {
  const url = updateUri();
  const payload = JSON.stringify({ _token: csrfToken(), components: commits });
  const options = { method: "POST", body: payload, headers: { "Content-Type": "application/json", "X-Livewire": "" } };
  const [responded, succeeded, failed] = [0, 1, 2].map(
    () => /** @type {ReturnType<typeof signal<Value>>} */ (signal()),
  );
  trigger("request", { url, options, payload, respond: responded.add, succeed: succeeded.add, fail: failed.add });

  /** @param {number} status @param {string | null} content */
  const failure = (status, content) => {
    let handled = false;
    failed.fire({ status, content, preventDefault: () => (handled = true) });
    if (!handled) trigger("request.failed", { status, content });
    return new RequestError(status, `The update request failed with status ${status}.`);
  };

  let response, content;
  try {
    response = await fetch(url, options);
    responded.fire({ status: response.status, response });
    content = await readBody(response);
  } catch {
    throw failure(UNREACHABLE, null);
  }
  const reply = response.ok ? parse(content, commits.length) : undefined;
  if (!reply && response.ok && response.redirected) {
    location.assign(response.url);
    throw new RequestError(response.status, `The update request was redirected to ${response.url}.`);
  }
  if (!reply) throw failure(response.status, content);

  /** @type {Promise<unknown>[]} */
  const preparations = [];
  trigger("request.replied", { reply, waitFor: (work) => void preparations.push(work) });
  await Promise.allSettled(preparations);
  succeeded.fire({ status: response.status, json: reply });
  return reply;
}

/** @param {Response} response */
function readBody(response) {
  let read = () => response.text();
  trigger("request.read", { response, readWith: (other) => (read = other) });
  return read();
}

/** @param {string} content @param {number} count @returns {Reply | undefined} */
function parse(content, count) {
  try {
    /** @type {Reply} */
    const reply = JSON.parse(content);
    const whole = reply.components.every((entry) => entry.effects && entry.snapshot.startsWith("{"));
    return whole && reply.components.length === count ? reply : undefined;
  } catch {
    return undefined;
  }
}
