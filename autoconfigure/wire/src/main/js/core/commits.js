/** Takes the steps from the components' logs, and sends them. */
/** @import { CommitPayload, CommitReply, Value } from "../types.js" */
/** @import { Component } from "./component.js" */
/** @import { Manner, Step } from "./log.js" */
import { signal, trigger } from "./hooks.js";
import { callsOf, signaturesOf } from "./log.js";
import { RequestError, send } from "./request.js";
import { copy, diff, identical, revert } from "./state.js";

/** Activity within this many milliseconds shares a request. */
const BUNDLE_WINDOW = 5;
/** The server's default limit. More components go in another request. */
const MAX_COMPONENTS = 200;

/** @type {Set<Component>} those whose logs are not empty. One that has left the page still gets its calls through. */
export const active = new Set();
let scheduled = false;
let moment = 0;
/** @type {Manner} */
let ambient = {};

// The user's next gesture may come ahead of the timer. A key's or a paste's own text belongs to its gesture.
let textIsDue = false;
for (const name of ["keydown", "paste", "keyup", "pointerdown", "beforeinput"]) {
  window.addEventListener(
    name,
    () => {
      if (name !== "beforeinput" || !textIsDue) active.forEach(({ log }) => log.seal());
      textIsDue = name === "keydown" || name === "paste";
    },
    true,
  );
}

/**
 * Gives a manner to the calls that a function makes at once, such as those of an attribute's expression.
 * @template T
 * @param {Manner} manner
 * @param {() => T} work
 */
export function inManner(manner, work) {
  const outer = ambient;
  ambient = manner;
  try {
    return work();
  } finally {
    ambient = outer;
  }
}

/** Sends the component's changes and renders it again. @param {Component} component @param {Manner} [manner] */
export const commit = (component, manner) => call(component, undefined, [], manner);

/**
 * @param {Component} component
 * @param {string | undefined} method
 * @param {Value[]} params
 * @param {Manner} [manner]
 * @returns {Promise<Value>} the action's return value; rejects with a RequestError if the request fails
 */
export function call(component, method, params, manner = ambient) {
  const result = new Promise((resolve, reject) => {
    if (component.destroyed) throw gone(component);
    component.log.add({ method, params: copy(params), manner, resolve, reject }, moment);
    active.add(component);
    schedule();
  });
  // The failure is shown to the user already, so a caller who ignores the result gets no unhandled rejection.
  result.catch(() => {});
  return result;
}

/** @param {Component} component */
const gone = ({ name }) => new RequestError(0, `Component "${name}" has left the page.`);

/** Whether the user is waiting for one of them. @param {Iterable<Component>} components */
export const isAwaited = (components) =>
  [...components].some(({ log }) => log.wishes.some((wish) => !wish.manner.quiet));

/** Sends what can be sent, shortly. */
export function schedule() {
  if (scheduled || active.size === 0) return;
  scheduled = true;
  setTimeout(flush, BUNDLE_WINDOW);
}

function flush() {
  scheduled = false;
  moment++;
  /** @type {Map<unknown, Commit[]>} a request fails as a whole, so only what was done together shares one */
  const requests = new Map();
  for (const component of [...active]) {
    component.log.seal();
    if (!component.log.busy) active.delete(component);
    const steps = component.log.take();
    if (steps.length === 0) continue;
    const next = new Commit(component, steps);
    const key = component.isolate ? component : steps[0].moment;
    if (!requests.get(key)?.push(next)) requests.set(key, [next]);
  }
  for (const commits of requests.values()) {
    while (commits.length > 0) void deliver(commits.splice(0, MAX_COMPONENTS));
  }
  if (!isAwaited(active)) trigger("idle", {});
}

/** @param {Commit[]} commits */
async function deliver(commits) {
  const senders = commits.map((each) => each.component);
  try {
    const reply = await send(
      commits.map((each) => each.payload),
      senders,
      () => isAwaited(senders),
    );
    commits.forEach((each, index) => each.succeed(reply.components[index]));
  } catch (error) {
    commits.forEach((each) => each.fail(error));
  } finally {
    commits.forEach((each) => void each.finish());
  }
}

/** One component's share of a request. */
class Commit {
  /** @param {Component} component @param {Step[]} steps */
  constructor(component, steps) {
    // What a listener of this hook sets is meant to go along.
    const [last, unprepared] = [steps[steps.length - 1], copy(component.reactive)];
    trigger("commit.prepare", { component });
    for (const path of Object.keys(diff(unprepared, component.reactive))) {
      component.log.steps.forEach((step) => revert(step.state, path, component.reactive));
    }
    this.component = component;
    this.steps = steps;
    this.wishes = steps.flatMap((step) => step.wishes);
    /** @type {CommitPayload} */
    this.payload = {
      snapshot: component.snapshotEncoded,
      updates: diff(component.canonical, last.state),
      calls: callsOf(this.wishes),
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
    this.component.accept(reply.snapshot);
    this.component.log.land();
    if (!reply.effects.redirect) this.end();
    this.component.apply(reply.effects);
    this.succeeded.fire(reply);
    const returns = [...(reply.effects.returns ?? [])];
    this.wishes.forEach((wish) => wish.resolve(wish.method ? returns.shift() : undefined));
  }

  /** @param {unknown} error */
  fail(error) {
    this.responded.fire();
    this.component.log.land();
    this.failed.fire();
    this.wishes.forEach((wish) => wish.reject(error));
  }

  /** On a fast line the user would have left with a redirect before they could ask for it again. */
  async finish() {
    const { component } = this;
    const { log } = component;
    const { leaving } = log;
    if (leaving) {
      log.leaving = undefined;
      log.redirecting = new Set(signaturesOf(this.wishes));
      schedule();
      await leaving;
      const needless = (/** @type {Step} */ step) => component.destroyed || identical(step.state, component.canonical);
      log.abandon(gone(component), (step) => log.repeatsRedirect(step) && needless(step));
      log.redirecting.clear();
    }
    this.end();
    schedule();
  }

  end() {
    this.steps.splice(0).forEach((step) => step.end());
  }
}
