/** Lazy components: each loads in a request of its own, quietly, and until it has loaded. */
/** @import { Component } from "../core/component.js" */
import { backOff } from "../core/backoff.js";
import { call } from "../core/commits.js";
import { hook } from "../core/hooks.js";
import { EXPIRED } from "../core/request.js";
import { wireMember } from "../core/wire.js";

const LOAD = "__lazyLoad";
/** A mount that keeps failing is tried this often. A lost connection does not count. */
const MAX_TRIES = 10;

/** @type {WeakMap<Component, Promise<void>>} */
const loading = new WeakMap();

wireMember(LOAD, (component) => (/** @type {string} */ token) => {
  const done = loading.get(component) ?? load(component, token).finally(() => loading.delete(component));
  loading.set(component, done);
  return done;
});

/** @param {Component} component @param {string} token */
async function load(component, token) {
  for (let tries = 1; !component.destroyed && component.snapshot.memo.lazyLoaded === false; tries++) {
    try {
      // The last try is not quiet, so that the user learns why the placeholder stays.
      return await call(component, LOAD, [token], { quiet: tries < MAX_TRIES });
    } catch (error) {
      if (tries === MAX_TRIES || /** @type {{status?: number}} */ (error).status === EXPIRED) return;
      await backOff(tries);
    }
  }
}

hook("commit.prepare", ({ component }) => {
  const { isolate, lazyLoaded, lazyIsolated } = component.snapshot.memo;
  component.isolate = isolate === true || (lazyLoaded === false && lazyIsolated !== false);
});
