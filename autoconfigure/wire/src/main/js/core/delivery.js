/** Gets one request through a line that loses requests and replies, so that the server runs it at most once. */
import { backOff, isPassing, sleep } from "./backoff.js";
import { trigger } from "./hooks.js";
import { csrfToken, setting, timeout } from "./settings.js";

/** The status that hooks see when no reply came. */
export const UNREACHABLE = 503;
/** In place of a store's token: any may run the request, so none can vouch that it has not run. */
const ANY_STORE = "*";
/** How long an attempt that is still open may yet bring the reply that another node does not know of. */
const LONGEST_ACTION = 300000;

/**
 * @typedef {object} Answer
 * @property {number} status
 * @property {string | null} content null if no reply came
 * @property {Response} [response]
 * @property {string | null} [verdict] of the reply store: ran, replayed, running, elsewhere or unknown
 */

/**
 * @typedef {object} Watcher
 * @property {(answer: Answer) => boolean} persists hears of a failure, and says whether to try again
 * @property {(reason: "slow" | "retrying") => void} delayed
 */

/** @type {string | undefined} the token of the store that this page's requests reach, once it is not the page's own */
let store;

const newId = () =>
  crypto.getRandomValues(new Uint32Array(4)).reduce((id, part) => id + part.toString(36).padStart(7, "0"), "");

/**
 * @param {string} url
 * @param {RequestInit} options
 * @param {boolean} once false for a request that changes nothing, and so may run twice
 * @param {Watcher} watcher
 * @returns {Promise<Answer>} the final answer
 */
export function deliver(url, options, once, watcher) {
  return new Promise((resolve, reject) => void new Delivery(url, options, once, watcher, resolve).run().catch(reject));
}

class Delivery {
  /**
   * @param {string} url
   * @param {RequestInit} options
   * @param {boolean} once
   * @param {Watcher} watcher
   * @param {(answer: Answer) => void} resolve
   */
  constructor(url, options, once, watcher, resolve) {
    this.url = url;
    this.options = options;
    this.id = once ? newId() : undefined;
    this.watcher = watcher;
    this.resolve = resolve;
    this.store = store ?? setting("store") ?? "";
    this.bounced = false;
    /** How many attempts may have reached the server, and when the first of them left. */
    this.made = 0;
    this.since = 0;
    /** @type {Set<AbortController>} */
    this.open = new Set();
    /** Whether a streamed reply has brought something since the last look. */
    this.alive = false;
    this.over = false;
  }

  async run() {
    for (let failures = 0, timeouts = 0; !this.over;) {
      const attempt = this.attempt(failures > 0);
      let answer;
      do {
        this.alive = false;
        answer = await Promise.race([attempt, sleep(timeout() * 2 ** Math.min(timeouts, 3))]);
      } while (!answer && this.alive && !this.over);
      if (this.over) return;
      if (answer === "again") continue;
      if (!answer) {
        // The oldest attempt stays open: its action may only be slow, or its body large.
        [...this.open].slice(1).forEach((later) => later.abort());
        timeouts++;
      }
      // One failure that the next attempt mends is not worth a word.
      if (answer !== "failed") this.watcher.delayed("slow");
      else if (failures > 0 || !navigator.onLine) this.watcher.delayed("retrying");
      if (answer) await backOff(answer === "failed" ? failures++ : 2);
    }
  }

  /** @param {boolean} afterFailure @returns {Promise<"again" | "failed" | "wait" | void>} */
  async attempt(afterFailure) {
    const { id, options } = this;
    const retry = this.made > 0;
    if (!retry) this.since = Date.now();
    // With no network nothing leaves the device, so hours in a tunnel do not make the outcome unknown.
    if (navigator.onLine) this.made++;
    const once = id && { id, store: this.store, retry, age: Math.max(0, Date.now() - this.since) };
    const message = JSON.parse(String(options.body));
    const body = JSON.stringify({ ...message, _token: retry ? csrfToken() : message._token, once });
    const abort = new AbortController();
    options.signal?.addEventListener("abort", () => abort.abort());
    this.open.add(abort);
    // A redirect to another site, as to an identity provider, fails like a lost connection unless it is not followed.
    const redirect = afterFailure ? "manual" : "follow";
    const answer = await this.post({ ...options, body, redirect, signal: abort.signal });
    this.open.delete(abort);
    if (options.signal?.aborted) return this.finish(answer);
    return this.over || abort.signal.aborted ? "failed" : this.judge(answer);
  }

  /** @param {RequestInit} options @returns {Promise<Answer>} */
  async post(options) {
    try {
      const response = await fetch(this.url, options);
      let read = () => response.text();
      trigger("request.read", { response, readWith: (other) => (read = other), alive: () => (this.alive = true) });
      return { status: response.status, response, content: await read(), verdict: response.headers.get("X-Wire-Once") };
    } catch {
      return { status: UNREACHABLE, content: null };
    }
  }

  /** @param {Answer} answer */
  judge(answer) {
    const { verdict, status, response } = answer;
    const token = response?.headers.get("X-Wire-Store");
    if (token && store !== ANY_STORE) store = token;
    if (verdict === "elsewhere" && this.made <= 1) {
      // One such answer is a restart. Two are several nodes that each have a store of their own.
      if (this.bounced) store = ANY_STORE;
      if (this.store === ANY_STORE) return this.finish(answer);
      this.store = store ?? ANY_STORE;
      this.bounced = true;
      this.made = 0;
      return "again";
    }
    if (verdict === "running" || verdict === "elsewhere") return "wait";
    if (verdict === "unknown" && this.open.size > 0 && Date.now() - this.since < LONGEST_ACTION) return "wait";
    return !verdict && isPassing(status) && this.watcher.persists(answer) ? "failed" : this.finish(answer);
  }

  /** @param {Answer} answer */
  finish(answer) {
    this.over = true;
    this.open.forEach((attempt) => attempt.abort());
    this.resolve(answer);
  }
}
