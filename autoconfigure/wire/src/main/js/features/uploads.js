/** `wire:model` on a file input, and `$upload`, `$uploadMultiple`, `$removeUpload` and `$cancelUpload`. */
/** @import { Value } from "../types.js" */
/** @import { Component } from "../core/component.js" */
import { call } from "../core/commits.js";
import { directive } from "../core/directives.js";
import { hook, notify, signal, trigger } from "../core/hooks.js";
import { listen } from "../core/listen.js";
import { notice } from "../core/notices.js";
import { csrfToken, timeout } from "../core/settings.js";
import { read } from "../core/state.js";
import { wireMember } from "../core/wire.js";

/** @typedef {((detail?: Value) => void) | undefined} Callback */
/** @typedef {[finish?: Callback, error?: Callback, progress?: Callback, cancelled?: Callback]} Callbacks */

/** Servers limit the size of a part's headers, and with that the length of a file's name. */
const MAX_NAME = 100;
const UNFIT = 422;
/** An upload that makes no progress for this many request timeouts has failed. */
const STALL = 6;
/** An upload's own calls go ahead of a submit that waits for it. */
const URGENT = { urgent: true };

/** @type {Map<string, {last: Promise<boolean>, abort: AbortController}>} uploads under way, by component and path */
const queues = new Map();

/** @param {Callback} callback @param {Value} [detail] */
const tell = (callback, detail) => notify(callback ? [callback] : [], detail);

/**
 * Uploads to one property go one after another.
 * @param {Component} component
 * @param {string} path
 * @param {File[]} files
 * @param {boolean} multiple
 * @param {Callbacks} callbacks
 */
function upload(component, path, files, multiple, [finish, error, progress, cancelled]) {
  const key = `${component.id} ${path}`;
  const queue = queues.get(key) ?? { last: Promise.resolve(true), abort: new AbortController() };
  const stopped = queue.abort.signal;
  const ended = signal();
  trigger("activity", { component, commit: { updates: { [path]: 0 }, calls: [] }, respond: ended.add });
  const done = queue.last
    .then(() => transfer(component, path, files, multiple, stopped, progress))
    .catch(() => undefined)
    .then((references) => {
      if (queues.get(key)?.last === done) queues.delete(key);
      ended.fire();
      if (references) tell(finish, multiple ? references : references[0]);
      else tell(stopped.aborted ? cancelled : error);
      return Boolean(references);
    });
  queue.last = done;
  queues.set(key, queue);
}

/**
 * @param {Component} component
 * @param {string} path
 * @param {File[]} files
 * @param {boolean} multiple
 * @param {AbortSignal} stopped
 * @param {Callback} progress
 * @returns {Promise<string[] | undefined>} the references, if the component has taken the files
 */
async function transfer(component, path, files, multiple, stopped, progress) {
  stopped.throwIfAborted();
  const claims = files.map(({ name, size, type }) => ({ name, size, type }));
  const address = await ask(component, "_startUpload", [path, claims, multiple], "generatedSignedUrl");
  if (!address || stopped.aborted) return undefined;
  const { status, responseText } = await post(address.url, files, stopped, progress);
  stopped.throwIfAborted();
  const paths = status === 200 && responseText.startsWith("{") && JSON.parse(responseText).paths;
  if (paths) return (await ask(component, "_finishUpload", [path, paths, multiple], "finished"))?.tmpFilenames;
  await call(component, "_uploadErrored", [path, status === UNFIT ? responseText : null, multiple], URGENT);
  return undefined;
}

/**
 * Makes a call whose answer is an event.
 * @param {Component} component
 * @param {string} method
 * @param {Value[]} params the first is the path
 * @param {string} event
 * @returns {Promise<Value>} the event's payload, if the server sent it
 */
async function ask(component, method, params, event) {
  let answer;
  const stop = listen(component.el, `upload:${event}`, (heard) => {
    const { detail } = /** @type {CustomEvent} */ (heard);
    if (detail.name === params[0]) answer = detail;
  });
  await call(component, method, params, URGENT).finally(stop);
  return answer;
}

/**
 * @param {string} url
 * @param {File[]} files
 * @param {AbortSignal} stopped
 * @param {Callback} progress
 * @returns {Promise<XMLHttpRequest>} the request, however it has ended
 */
function post(url, files, stopped, progress) {
  const form = new FormData();
  for (const file of files) {
    const { name } = file;
    form.append("files[]", file, name.length > MAX_NAME ? name.slice(0, MAX_NAME - 16) + name.slice(-16) : name);
  }
  // Unlike fetch, this reports an upload's progress.
  const request = new XMLHttpRequest();
  request.open("POST", url);
  request.setRequestHeader("Accept", "application/json");
  request.setRequestHeader("X-CSRF-TOKEN", csrfToken());
  let stalls = 0;
  const watch = setInterval(() => {
    if (++stalls > STALL) request.abort();
    else notice(request, stalls > 1 ? "slow" : undefined, {});
  }, timeout());
  request.upload.onprogress = (event) => {
    stalls = 0;
    tell(progress, Object.assign(event, { detail: { progress: Math.floor((event.loaded * 100) / event.total) } }));
  };
  const stop = listen(stopped, "abort", () => request.abort());
  request.send(form);
  return new Promise((resolve) => (request.onloadend = () => resolve(request))).finally(() => {
    clearInterval(watch);
    notice(request);
    stop();
  });
}

/** Stops a property's upload, and those that wait behind it. @param {string} key */
function cancel(key) {
  queues.get(key)?.abort.abort();
  queues.delete(key);
}

/** @param {Component} component */
const queuesOf = (component) => [...queues].filter(([key]) => key.startsWith(`${component.id} `));

hook("component.init", ({ component, cleanup }) => cleanup(() => queuesOf(component).forEach(([key]) => cancel(key))));

// A form is sent with the files that the user had chosen by then.
hook("submit", ({ component, waitFor }) => queuesOf(component).forEach(([, { last }]) => waitFor(last)));

wireMember(
  "$upload",
  (component) =>
    (/** @type {string} */ path, /** @type {File} */ file, /** @type {Callbacks} */ ...callbacks) =>
      upload(component, path, [file], false, callbacks),
);

wireMember(
  "$uploadMultiple",
  (component) =>
    (/** @type {string} */ path, /** @type {Iterable<File>} */ files, /** @type {Callbacks} */ ...callbacks) =>
      upload(component, path, [...files], true, callbacks),
);

wireMember(
  "$removeUpload",
  (component) =>
    (/** @type {string} */ path, /** @type {string} */ file, /** @type {Callbacks} */ ...[finish, error]) =>
      call(component, "_removeUpload", [path, file]).then(
        () => tell(finish, file),
        () => tell(error),
      ),
);

wireMember("$cancelUpload", (component) => (/** @type {string} */ path, /** @type {Callback} */ cancelled) => {
  cancel(`${component.id} ${path}`);
  tell(cancelled);
});

directive("model", ({ el, component, directive: { expression: path }, cleanup, effect }) => {
  if (!(el instanceof HTMLInputElement) || el.type !== "file") return;
  /** @param {string} name @param {object} [detail] */
  const announce = (name, detail) => {
    // An input that still named a refused file would not report that file being chosen again.
    if (name === "error" || name === "cancel") el.value = "";
    const all = { id: component.id, property: path, ...detail };
    el.dispatchEvent(new CustomEvent(`livewire-upload-${name}`, { bubbles: true, detail: all }));
  };
  cleanup(
    listen(el, "change", () => {
      if (!el.files?.length) return;
      announce("start");
      upload(component, path, [...el.files], el.multiple, [
        () => announce("finish"),
        () => announce("error"),
        (event) => announce("progress", event.detail),
        () => announce("cancel"),
      ]);
    }),
  );
  effect(() => {
    if (!read(component.reactive, path)?.length) el.value = "";
  });
});
