/** @import { Effects, Snapshot, Value } from "../types.js" */
import Alpine from "alpinejs";
import { signal, trigger } from "./hooks.js";
import { Log } from "./log.js";
import { copy, identical, unwrap } from "./state.js";
import { createWire } from "./wire.js";

/** One live component in the page. */
export class Component {
  /** @param {HTMLElement} el */
  constructor(el) {
    this.el = el;
    this.id = /** @type {string} */ (el.getAttribute("wire:id"));
    /** Goes back to the server untouched, since parsing would round large numbers and reorder keys. */
    this.snapshotEncoded = /** @type {string} */ (el.getAttribute("wire:snapshot"));
    /** @type {Snapshot} */
    this.snapshot = JSON.parse(this.snapshotEncoded);
    this.name = this.snapshot.memo.name;
    /** @type {Effects} the effects of the first render */
    this.effects = JSON.parse(el.getAttribute("wire:effects") ?? "{}");
    /** @type {Record<string, Value>} the state as the server last sent it */
    this.canonical = Alpine.reactive(unwrap(this.snapshot.data));
    /** @type {Record<string, Value>} the state as the user sees it */
    this.reactive = Alpine.reactive(unwrap(this.snapshot.data));
    /** Whether the next commit travels in a request of its own. */
    this.isolate = this.snapshot.memo.isolate === true;
    this.log = new Log(this);
    this.destroyed = false;
    /** @type {string[]} the markup of the replies that came while it was not in the page */
    this.missed = [];
    this.onDestroy = signal();
    /** @type {Value} */
    this.$wire = createWire(this, this.onDestroy.add);
  }

  /** Takes the server's new state. What the user has done since the request left is laid over it. */
  accept(/** @type {string} */ snapshotEncoded) {
    this.snapshot = JSON.parse(snapshotEncoded);
    this.snapshotEncoded = snapshotEncoded;
    const answer = unwrap(this.snapshot.data);
    for (const [name, value] of Object.entries(this.log.rebase(answer))) {
      if (!identical(value, this.reactive[name])) this.reactive[name] = copy(value);
    }
    Object.assign(this.canonical, copy(answer));
  }

  /** @param {Effects} effects */
  apply(effects) {
    const { html, dispatches } = effects;
    if (this.destroyed && html) this.missed.push(html);
    // The others still hear the events of one that has left the page.
    trigger("effect", {
      component: this,
      effects: this.destroyed ? { dispatches } : effects,
      cleanup: this.onDestroy.add,
    });
  }

  /** Carries on in the element of a stored page, with the requests that were under way. @param {HTMLElement} el */
  revive(el) {
    this.el = el;
    this.effects = { ...JSON.parse(el.getAttribute("wire:effects") ?? "{}"), unsent: undefined };
    this.destroyed = false;
    this.onDestroy = signal();
    this.$wire = createWire(this, this.onDestroy.add);
    queueMicrotask(() => this.missed.splice(0).forEach((html) => this.apply({ html })));
  }

  destroy() {
    this.destroyed = true;
    this.onDestroy.fire();
  }
}
