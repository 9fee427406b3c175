/** @import { CommitPayload, CommitReply, Value } from "../types.js" */
/** @import { Component } from "./component.js" */
import { signal, trigger } from "./hooks.js";
import { RequestError, send } from "./request.js";
import { copy, diff } from "./state.js";

/** Activity within this many milliseconds shares a request. */
const BUNDLE_WINDOW = 5;
/** The server's default limits. What is over them waits for the next request. */
const MAX_CALLS = 50;
const MAX_COMPONENTS = 200;

/**
 * @typedef {object} Wish a call, or without a method a plain round trip
 * @property {string | undefined} method
 * @property {Value[]} params
 * @property {(value: Value) => void} resolve
 * @property {(error: unknown) => void} reject
 */

/** @type {Map<Component, Wish[]>} */
const waiting = new Map();
/** @type {Set<Component>} */
const inFlight = new Set();
let scheduled = false;

/** Sends the component's changes and renders it again. @param {Component} component */
export const commit = (component) => call(component, undefined, []);

/**
 * @param {Component} component
 * @param {string | undefined} method
 * @param {Value[]} params
 * @returns {Promise<Value>} the action's return value; rejects with a RequestError if the request fails
 */
export function call(component, method, params) {
  const result = new Promise((resolve, reject) => {
    waiting.set(component, [...(waiting.get(component) ?? []), { method, params: copy(params), resolve, reject }]);
    schedule();
  });
  // The failure is shown to the user already, so a caller who ignores the result gets no unhandled rejection.
  result.catch(() => {});
  return result;
}

function schedule() {
  if (scheduled || waiting.size === 0) return;
  scheduled = true;
  setTimeout(flush, BUNDLE_WINDOW);
}

function flush() {
  scheduled = false;
  /** @type {Commit[]} */
  const shared = [];
  for (const [component, wishes] of [...waiting]) {
    if (inFlight.has(component)) continue;
    if (component.destroyed) {
      waiting.delete(component);
      wishes.forEach((wish) => wish.reject(new RequestError(0, `Component "${component.name}" has left the page.`)));
      continue;
    }
    const taken = wishes.splice(0, MAX_CALLS);
    if (wishes.length === 0) waiting.delete(component);
    const next = new Commit(component, taken);
    if (component.isolate) void deliver([next]);
    else shared.push(next);
  }
  while (shared.length > 0) void deliver(shared.splice(0, MAX_COMPONENTS));
}

/** @param {Commit[]} commits */
async function deliver(commits) {
  commits.forEach((each) => inFlight.add(each.component));
  try {
    const reply = await send(commits.map((each) => each.payload));
    commits.forEach((each, index) => each.succeed(reply.components[index]));
  } catch (error) {
    commits.forEach((each) => each.fail(error));
  } finally {
    commits.forEach((each) => inFlight.delete(each.component));
    schedule();
  }
}

/** One component's share of a request. */
class Commit {
  /** @param {Component} component @param {Wish[]} wishes */
  constructor(component, wishes) {
    trigger("commit.prepare", { component });
    this.component = component;
    this.wishes = wishes;
    this.sent = copy(component.reactive);
    /** @type {CommitPayload} */
    this.payload = {
      snapshot: component.snapshotEncoded,
      updates: diff(component.canonical, this.sent),
      calls: wishes.flatMap(({ method, params }) => (method ? [{ path: "", method, params }] : [])),
    };
    this.responded = signal();
    this.failed = signal();
    /** @type {ReturnType<typeof signal<CommitReply>>} */
    this.succeeded = signal();
    trigger("commit", {
      component,
      commit: this.payload,
      respond: this.responded.add,
      succeed: this.succeeded.add,
      fail: this.failed.add,
    });
  }

  /** @param {CommitReply} reply */
  succeed(reply) {
    this.responded.fire();
    if (!this.component.destroyed) {
      this.component.accept(reply.snapshot, this.sent);
      this.component.apply(reply.effects);
    }
    this.succeeded.fire(reply);
    const returns = [...(reply.effects.returns ?? [])];
    this.wishes.forEach((wish) => wish.resolve(wish.method ? returns.shift() : undefined));
  }

  /** @param {unknown} error */
  fail(error) {
    this.responded.fire();
    this.failed.fire();
    this.wishes.forEach((wish) => wish.reject(error));
  }
}
