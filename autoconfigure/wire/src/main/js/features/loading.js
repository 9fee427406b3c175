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

/** @type {Map<Activity, Component>} the steps and uploads that have been asked for, and are not over */
const activities = new Map();
/** @type {Set<(changed: Component) => void>} */
const indicators = new Set();

hook("activity", ({ component, commit, respond }) => {
  activities.set(commit, component);
  indicators.forEach((refresh) => refresh(component));
  respond(() => {
    activities.delete(commit);
    indicators.forEach((refresh) => refresh(component));
  });
});

directive("loading", ({ el, component, directive: attribute, cleanup }) => {
  const toggle = toggler(el, attribute);
  const { modifiers } = attribute;
  const delay = modifiers.includes("delay") ? (DELAYS[modifierAfter(modifiers, "delay") ?? ""] ?? DEFAULT_DELAY) : 0;
  let loading = false;
  /** @type {number | undefined} */
  let timer;
  /** @param {boolean} now */
  const show = (now) => {
    if (now === loading) return;
    loading = now;
    clearTimeout(timer);
    timer = now && delay ? setTimeout(toggle, delay, true) : void toggle(now);
  };
  /** @param {Component} changed */
  const refresh = (changed) => {
    if (changed !== component) return;
    show([...activities].some(([activity, sender]) => sender === component && concerns(component, el, activity)));
  };
  indicators.add(refresh);
  queueMicrotask(() => indicators.has(refresh) && refresh(component));
  cleanup(() => {
    indicators.delete(refresh);
    show(false);
  });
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
