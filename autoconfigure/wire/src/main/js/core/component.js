/** @import { Effects, Snapshot, Value } from "../types.js" */
import Alpine from "alpinejs";
import { signal, trigger } from "./hooks.js";
import { copy, equal, merge, unwrap } from "./state.js";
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
    this.destroyed = false;
    this.onDestroy = signal();
    /** @type {Value} */
    this.$wire = createWire(this, this.onDestroy.add);
  }

  /**
   * Takes the server's new state, and keeps what the user changed while the request was in flight.
   * @param {string} snapshotEncoded
   * @param {Record<string, Value>} sent the state when the request left
   */
  accept(snapshotEncoded, sent) {
    this.snapshot = JSON.parse(snapshotEncoded);
    this.snapshotEncoded = snapshotEncoded;
    for (const [name, value] of Object.entries(unwrap(this.snapshot.data))) {
      const local = copy(this.reactive[name]);
      const merged = merge(sent[name], value, local);
      if (!equal(merged, local)) this.reactive[name] = copy(merged);
      this.canonical[name] = value;
    }
  }

  /** @param {Effects} effects */
  apply(effects) {
    trigger("effect", { component: this, effects, cleanup: this.onDestroy.add });
  }

  destroy() {
    this.destroyed = true;
    this.onDestroy.fire();
  }
}
