/** @import { CommitPayload, Reply, Value } from "../types.js" */
/** @import { Component } from "./component.js" */
/** @import { Answer } from "./delivery.js" */
import { deliver } from "./delivery.js";
import { signal, trigger } from "./hooks.js";
import { csrfToken, updateUri } from "./settings.js";

/** The status of a page whose token, snapshot or user is no longer good. */
export const EXPIRED = 419;

/** Why the promise of an action was rejected. */
export class RequestError extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * Posts one update request, as often as it takes.
 * @param {CommitPayload[]} commits
 * @param {Component[]} senders one for each commit
 * @param {() => boolean} awaited whether the user is waiting for it, or for something behind it
 * @returns {Promise<Reply>} a well-formed reply with an entry for each commit
 */
export async function send(commits, senders, awaited) {
  const url = updateUri();
  const payload = JSON.stringify({ _token: csrfToken(), components: commits });
  const options = { method: "POST", body: payload, headers: { "Content-Type": "application/json", "X-Livewire": "" } };
  const [responded, succeeded, failed, ended] = [0, 1, 2, 3].map(
    () => /** @type {ReturnType<typeof signal<Value>>} */ (signal()),
  );
  trigger("request", { url, options, payload, respond: responded.add, succeed: succeeded.add, fail: failed.add });

  let handled = false;
  /** @type {Answer | undefined} */
  let told;
  /** @param {Answer} answer */
  const tell = (answer) => {
    if (answer === told) return;
    const { status, content, response } = (told = answer);
    if (response) responded.fire({ status, response });
    failed.fire({ status, content, preventDefault: () => (handled = true) });
  };
  const calls = commits.some((each) => each.calls.length > 0);
  const attempts = () =>
    deliver(url, options, calls || commits.some((each) => Object.keys(each.updates).length > 0), {
      // A hook that takes the failure over also takes the retrying.
      persists: (answer) => {
        if (!told) tell(answer);
        return !handled && (awaited() || senders.some((each) => !each.destroyed));
      },
      delayed: (reason) => trigger("request.delayed", { reason, awaited, respond: ended.add }),
    });
  let answer = await attempts();
  // Edits alone do no harm if they arrive twice, and the page needs its state.
  for (let tries = 0; answer.verdict === "unknown" && !calls && tries < 3; tries++) answer = await attempts();
  ended.fire(undefined);

  const { response, content, verdict } = answer;
  const status = response?.type === "opaqueredirect" ? EXPIRED : answer.status;
  const reply = response?.ok ? parse(String(content), commits.length) : undefined;
  if (!reply) {
    const redirect = response?.ok && response.redirected ? response.url : undefined;
    if (!redirect) tell(status === answer.status ? answer : { ...answer, status });
    const error = new RequestError(status, `The update request failed with status ${status}.`);
    const unknown = verdict === "unknown";
    const quiet = !awaited();
    trigger("request.failed", { error, content, response, redirect, unknown, quiet, handled, commits, senders });
    throw error;
  }

  responded.fire({ status, response });
  /** @type {Promise<unknown>[]} */
  const preparations = [];
  trigger("request.replied", { reply, waitFor: (work) => void preparations.push(work) });
  await Promise.allSettled(preparations);
  succeeded.fire({ status, json: reply });
  return reply;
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
