/** `wire:loading`. */
/** @import { CommitPayload } from "../types.js" */
/** @import { Component } from "../core/component.js" */
import { directive, modifierAfter } from "../core/directives.js";
import { run } from "../core/expressions.js";
import { hook } from "../core/hooks.js";
import { equal, overlaps } from "../core/state.js";
import { targetsOf } from "./targets.js";
import { toggler } from "./toggle.js";

/** @typedef {Omit<CommitPayload, "snapshot">} Activity */

/** @type {Record<string, number | undefined>} */
const DELAYS = { none: 0, shortest: 50, shorter: 100, short: 150, long: 300, longer: 500, longest: 1000 };
const DEFAULT_DELAY = 200;

directive("loading", ({ el, component, directive: attribute, cleanup }) => {
  const toggle = toggler(el, attribute);
  const { modifiers } = attribute;
  const delay = modifiers.includes("delay") ? (DELAYS[modifierAfter(modifiers, "delay") ?? ""] ?? DEFAULT_DELAY) : 0;
  // An upload outlasts the requests that it makes, so activities overlap.
  let activities = 0;
  /** @type {number | undefined} */
  let timer;
  const stop = () => {
    clearTimeout(timer);
    toggle(false);
  };
  /** @param {{component: Component, commit: Activity, respond: (callback: () => void) => void}} activity */
  const begin = ({ component: sender, commit, respond }) => {
    if (sender !== component || !concerns(component, el, commit)) return;
    if (activities++ === 0) timer = delay ? setTimeout(toggle, delay, true) : void toggle(true);
    respond(() => --activities === 0 && stop());
  };
  cleanup(hook("commit", begin));
  cleanup(hook("upload", ({ path, ...upload }) => begin({ ...upload, commit: { updates: { [path]: 0 }, calls: [] } })));
  cleanup(stop);
});

/** @param {Component} component @param {Element} el @param {Activity} commit */
function concerns(component, el, { updates, calls }) {
  const { targets, except } = targetsOf(el);
  if (targets.length === 0) return true;
  const hit = targets.some(({ name, params }) => {
    const named = calls.filter(({ method }) => method === name);
    if (params !== undefined) return named.some((call) => equal(call.params, run(component, el, `return [${params}]`)));
    return named.length > 0 || Object.keys(updates).some((path) => overlaps(path, name));
  });
  return hit !== except;
}
