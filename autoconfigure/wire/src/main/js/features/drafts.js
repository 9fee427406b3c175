/** Carries what was typed into a page that has expired over the reload or the sign-in, in this tab's own storage. */
/** @import { Value } from "../types.js" */
/** @import { Component } from "../core/component.js" */
import { isAwaited } from "../core/commits.js";
import { hook } from "../core/hooks.js";
import { listen } from "../core/listen.js";
import { notice } from "../core/notices.js";
import { componentsNamed, components } from "../core/registry.js";
import { identical, isContainer, looksEqual, overlaps, read, write } from "../core/state.js";
import { recall, store } from "../core/storage.js";
import { endsThePage } from "./failures.js";

const KEY = "wire.drafts.v1";
const LIFETIME = 3600000;
const SECRET_FIELD = "[type=password],[autocomplete*=password],[autocomplete*=one-time-code],[autocomplete*=cc-]";
const SECRET_NAME = /passw|passphrase|secret/i;
/** The properties that say which record a component shows. */
const ID_NAME = /^id$|Id$|_id$/;

/**
 * @typedef {object} Draft
 * @property {string} page
 * @property {string} name of the component
 * @property {number | undefined} rank among those of its name, where nothing else tells them apart
 * @property {Record<string, Value>} ids by path, what the component must hold for the draft to be its own
 * @property {string | undefined} user none for a guest
 * @property {string} path
 * @property {Value} value
 * @property {number} until
 */

/** @typedef {{typed: Set<string>, secret: Set<string>, bound: Set<string>, mounted: Record<string, Value>}} Fields */

/** @type {WeakMap<Component, Fields>} */
const fields = new WeakMap();
/** @type {Draft[]} */
let drafts = (recall(KEY) ?? []).filter((/** @type {Draft} */ draft) => draft.until > Date.now());
let endangered = false;
/** @type {Draft[]} those of the page that is still here */
let fresh = [];

const page = () => location.pathname + location.search;
const persist = () => store(KEY, [...drafts, ...fresh]);
/** @param {Component} component */
const fieldsOf = (component) => /** @type {Fields} */ (fields.get(component));

hook("component.init", ({ component }) => {
  const mounted = { ...component.canonical };
  if (!fields.has(component)) fields.set(component, { typed: new Set(), secret: new Set(), bound: new Set(), mounted });
  const user = component.snapshot.memo.owner;
  if (drafts.length === 0 || !user) return;
  drafts = drafts.filter((draft) => !draft.user || draft.user === user);
  persist();
});

hook("model.bound", ({ component, el, path }) => {
  const { secret, bound } = fieldsOf(component);
  if (el.matches(SECRET_FIELD) || SECRET_NAME.test(path)) secret.add(path);
  bound.add(path);
  if (drafts.length > 0) queueMicrotask(() => restore(component));
});

hook("model.edited", ({ component, el, path }) => {
  const { secret, typed } = fieldsOf(component);
  (el.matches(SECRET_FIELD) ? secret : typed).add(path);
});

hook("morphed", ({ component }) => drafts.length > 0 && restore(component));

hook("request.failed", (failure) => {
  endangered ||= endsThePage(failure) && !(failure.unknown && failure.quiet);
  save();
});
listen(window, "pagehide", save);
listen(document, "livewire:navigating", () => {
  save();
  drafts.push(...fresh.splice(0));
  endangered = false;
});

function save() {
  if (!endangered) return;
  // An entangled value does not say which field it came from.
  const secrets = [...document.querySelectorAll(SECRET_FIELD)].map((el) => Reflect.get(el, "value"));
  fresh = [...components.values()].flatMap((component) => {
    const { typed, secret, mounted } = fieldsOf(component);
    const { name, reactive, snapshot } = component;
    const twins = componentsNamed(name);
    // One that is alone on its page is known by that, unless an action has turned it to another record.
    const idPaths = Object.keys(reactive).filter(
      (key) => ID_NAME.test(key) && !typed.has(key) && (twins.length > 1 || !identical(mounted[key], reactive[key])),
    );
    const rank = idPaths.length > 0 ? undefined : twins.indexOf(component);
    return [...typed]
      .filter((path) => ![...secret].some((other) => overlaps(path, other)))
      .filter((path) => !secrets.includes(read(reactive, path)))
      .map((path) => {
        const rowIds = [...path.matchAll(/\.\d+(?=\.)/g)].map((row) => `${path.slice(0, row.index)}${row[0]}.id`);
        const ids = Object.fromEntries([...idPaths, ...rowIds].map((key) => [key, read(reactive, key)]));
        const user = snapshot.memo.owner ?? snapshot.memo.user;
        return { page: page(), name, rank, ids, user, path, value: read(reactive, path), until: Date.now() + LIFETIME };
      });
  });
  persist();
}

/** A field gets its draft when it appears, which in a dialog or a later step of a form is not at once. */
function restore(/** @type {Component} */ component) {
  const { name, reactive, snapshot, log } = component;
  const { bound, secret, typed } = fieldsOf(component);
  drafts = drafts.filter(({ path, value, rank, ...draft }) => {
    const ours =
      draft.page === page() &&
      draft.name === name &&
      (!draft.user || draft.user === snapshot.memo.owner) &&
      (rank === undefined || componentsNamed(name)[rank] === component) &&
      Object.entries(draft.ids).every(([key, id]) => identical(id, read(reactive, key)));
    if (!ours || !bound.has(path)) return true;
    const present = read(reactive, path);
    const fits = value !== undefined && (present === null || isContainer(present) === isContainer(value));
    if (fits && !secret.has(path) && !typed.has(path) && !looksEqual(value, present)) {
      write(reactive, path, value);
      log.note(path, null);
      typed.add(path);
      endangered = true;
      notice(KEY, "restored");
    }
    return false;
  });
  persist();
}

// Once the user has carried on with a call, the page is theirs again.
hook("commit", ({ component, commit, succeed }) => {
  if (!endangered || commit.calls.length === 0 || !isAwaited([component])) return;
  succeed(() => {
    [endangered, fresh] = [false, []];
    persist();
    notice(KEY);
  });
});
