/** @import { CommitPayload, Value } from "../types.js" */
/** @import { Component } from "./component.js" */
/** @import { Edits } from "./rebase.js" */
/** @import { Typing } from "./text.js" */
import { signal, trigger } from "./hooks.js";
import { rebase } from "./rebase.js";
import { copy, diff, revert } from "./state.js";
import { followedBy } from "./text.js";

/** The server's default limit. More calls wait for the next request. */
const MAX_CALLS = 50;

/**
 * @typedef {object} Manner how a call is made
 * @property {boolean} [quiet] nobody is waiting for it, so its failure is not shown
 * @property {boolean} [partial] it leaves out text that is being typed and is not to be sent yet
 * @property {string} [typed] it only sends the text at this path, so the next one like it makes it needless
 * @property {boolean} [held] it waits, and so does all behind it, until this is false
 * @property {boolean} [urgent] it goes ahead of a call that is held
 */

/**
 * @typedef {object} Wish a call, or without a method a plain round trip
 * @property {string | undefined} method
 * @property {Value[]} params
 * @property {Manner} manner
 * @property {(value: Value) => void} resolve
 * @property {(error: unknown) => void} reject
 */

/**
 * @typedef {object} Step what one gesture asked for, with the state that the user had then
 * @property {Wish[]} wishes
 * @property {Record<string, Value>} state
 * @property {Edits} edits
 * @property {number} moment steps of several components share a request only if they share this
 * @property {() => void} end ends its loading states
 */

/** @param {Wish[]} wishes @returns {CommitPayload["calls"]} */
export const callsOf = (wishes) =>
  wishes.flatMap(({ method, params }) => (method ? [{ path: "", method, params }] : []));

/** @param {Wish[]} wishes @returns {string[]} equal for the same call */
export const signaturesOf = (wishes) => callsOf(wishes).map((each) => JSON.stringify(each));

/** @param {Step} step */
const isHeld = (step) => step.wishes.some(({ manner }) => manner.held);

/** @param {Step | undefined} step @returns {string | undefined} the path, if all that it does is send typed text */
const typedIn = (step) => (step?.wishes.length === 1 ? step.wishes[0].manner.typed : undefined);

/**
 * What the user has done to a component that the server has not answered yet, in order. Steps are sent one at a time,
 * and each answer is carried through the later ones, so a slow line gives the result of a fast one.
 */
export class Log {
  /** @param {Component} component */
  constructor(component) {
    this.component = component;
    /** @type {Step[]} the first may be in flight */
    this.steps = [];
    /** How many of the steps the request in flight stands for. */
    this.flying = 0;
    /** @type {Wish[]} those of the gesture under way. Its listeners may still change the state, as a tick does. */
    this.open = [];
    /** @type {Edits} since the last step */
    this.edits = new Map();
    /** Counts edits. */
    this.revision = 0;
    /** Whether the script that made a call is still running. */
    this.calling = false;
    /** @type {Promise<unknown> | undefined} set by a reply that redirects, until the commit has taken it */
    this.leaving = undefined;
    /** @type {Set<string>} the calls whose redirect is loading. A step that repeats one waits. */
    this.redirecting = new Set();
    this.moment = 0;
  }

  get busy() {
    return this.steps.length + this.open.length > 0;
  }

  /** Every wish that has no answer yet. */
  get wishes() {
    return [...this.steps.flatMap((step) => step.wishes), ...this.open];
  }

  /** @param {Wish} wish @param {number} moment */
  add(wish, moment) {
    const { urgent } = wish.manner;
    if (this.open.length === MAX_CALLS || urgent || wish.manner.held) this.seal();
    const held = this.steps.findIndex(isHeld);
    if (urgent && held >= 0) return this.insert(held, [wish], copy(this.stateBefore(held)), new Map());
    this.open.push(wish);
    this.moment = moment;
    if (!wish.method) return;
    this.calling = true;
    queueMicrotask(() => (this.calling = false));
  }

  /**
   * Records an edit of the state.
   * @param {string} path
   * @param {Typing | null} [change] how its text was typed, or null if it was set outright
   */
  note(path, change) {
    this.revision++;
    const earlier = this.edits.get(path);
    if (!this.busy || change === undefined || earlier === null) return;
    this.edits.set(path, earlier && change ? followedBy(earlier, change) : change);
  }

  /** In `save(); draft = ''` the call is to see the draft. */
  sealCallsOfThisScript() {
    if (this.calling) this.seal();
  }

  /** Ends the gesture. Whatever the user does from now on comes after it. */
  seal() {
    const { component, edits } = this;
    const wishes = this.open.splice(0);
    if (wishes.length === 0) return;
    this.calling = false;
    /** @type {string[]} */
    const withheld = [];
    const partial = wishes.every(({ manner }) => manner.partial);
    trigger("step.sealing", { component, partial, withhold: (path) => void withheld.push(path) });
    const state = copy(component.reactive);
    withheld.forEach((path) => revert(state, path, this.stateBefore(this.steps.length)));
    this.edits = new Map([...edits].filter(([path]) => withheld.includes(path) && edits.delete(path)));
    this.insert(this.steps.length, wishes, state, edits);
  }

  /** @param {number} index @param {Wish[]} wishes @param {Step["state"]} state @param {Edits} edits */
  insert(index, wishes, state, edits) {
    const ended = signal();
    const commit = { updates: diff(this.stateBefore(index), state), calls: callsOf(wishes) };
    this.steps.splice(index, 0, { wishes, state, edits, moment: this.moment, end: ended.fire });
    trigger("activity", { component: this.component, commit, respond: ended.add });
  }

  /** @param {number} index */
  stateBefore(index) {
    return this.steps[index - 1]?.state ?? this.component.canonical;
  }

  /** @param {Step} step */
  repeatsRedirect(step) {
    return signaturesOf(step.wishes).some((each) => this.redirecting.has(each));
  }

  /** @returns {Step[]} those for the next request, which carries the state of the last; none if it must wait */
  take() {
    const { steps } = this;
    if (this.flying > 0 || steps.length === 0 || isHeld(steps[0]) || this.repeatsRedirect(steps[0])) return [];
    const path = typedIn(steps[0]);
    /** @param {number} index */
    const supersedes = (index) =>
      typedIn(steps[index]) === path &&
      Object.keys(diff(steps[index - 1].state, steps[index].state)).every((changed) => changed === path);
    do this.flying++;
    while (path && supersedes(this.flying));
    return steps.slice(0, this.flying);
  }

  /** @param {Value} answer to the request in flight @returns {Record<string, Value>} the state to show now */
  rebase(answer) {
    const now = { state: copy(this.component.reactive), edits: this.edits };
    let before = this.stateBefore(this.flying);
    for (const version of [...this.steps.slice(this.flying), now]) {
      const rebased = rebase(before, answer, version);
      [before, answer] = [version.state, rebased.state];
      Object.assign(version, rebased);
    }
    this.edits = now.edits;
    return now.state;
  }

  /** The request in flight is over. */
  land() {
    this.steps.splice(0, this.flying);
    this.flying = 0;
    if (!this.busy) this.edits.clear();
  }

  /** Undoes an update, in every step too. @param {string} path */
  drop(path) {
    const { canonical, reactive } = this.component;
    [...this.steps.map((step) => step.state), reactive].forEach((state) => revert(state, path, canonical));
  }

  /**
   * Gives up steps that have not been sent. Their edits stay in the state.
   * @param {Error} error
   * @param {(step: Step) => boolean} [which]
   */
  abandon(error, which = () => true) {
    this.seal();
    for (const step of this.steps.slice(this.flying).filter(which)) {
      this.steps.splice(this.steps.indexOf(step), 1);
      step.end();
      step.wishes.forEach((wish) => wish.reject(error));
    }
  }
}
