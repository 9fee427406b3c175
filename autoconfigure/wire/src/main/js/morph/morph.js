/** @import { Component } from "../core/component.js" */
import Alpine from "alpinejs";
import { trigger } from "../core/hooks.js";
import { components } from "../core/registry.js";
import { arrange } from "./arrange.js";
import { patchAttributes, remember } from "./attributes.js";
import { dataOf, followData, mustRestart } from "./data.js";
import { keyOf, kindOf, pair } from "./pairing.js";

/** @type {WeakSet<Node>} elements that the server has dropped, but that stay until their exit is over */
const leaving = new WeakSet();

/** Changes a component's DOM into new markup, keeping every node that it can. */
export class Morph {
  /** @param {Component} component */
  constructor(component) {
    this.component = component;
    /** @type {HTMLElement[]} */
    this.added = [];
    /** @type {HTMLElement[]} */
    this.removed = [];
  }

  /** @param {HTMLElement} to */
  into(to) {
    const component = this.component;
    this.patch(component.el, to);
    this.added.forEach(restoreChildComponents);
    for (const el of this.removed.filter((candidate) => !candidate.isConnected)) {
      Alpine.destroyTree(el);
      trigger("morph.removed", { el, component });
    }
    for (const el of this.added.filter((candidate) => candidate.isConnected)) {
      Alpine.initTree(el);
      trigger("morph.added", { el, component });
    }
  }

  /** @param {ChildNode} node @param {ChildNode} to @returns {boolean} false if the node must be replaced instead */
  patch(node, to) {
    if (!(node instanceof Element)) {
      if (node.nodeValue !== to.nodeValue) node.nodeValue = to.nodeValue;
      return true;
    }
    const component = this.component;
    const el = /** @type {HTMLElement} */ (node);
    const toEl = /** @type {HTMLElement} */ (to);
    if (el !== component.el && el.hasAttribute("wire:id")) return true;

    const plan = { attributes: true, children: !ownsItsContent(el), reuse: true, reuseChildren: true };
    trigger("morph.updating", {
      el,
      toEl,
      component,
      skip: () => (plan.attributes = plan.children = false),
      childrenOnly: () => (plan.attributes = false),
      skipChildren: () => (plan.children = false),
      replace: () => (plan.reuse = plan.reuseChildren = false),
      replaceChildren: () => (plan.reuseChildren = false),
    });
    if (!plan.reuse && el !== component.el) return false;
    const [oldData, newData] = [dataOf(el), dataOf(toEl)];
    if (plan.attributes && oldData && newData && oldData !== newData) {
      const keyed = keyOf(el) !== undefined;
      if (!keyed && mustRestart(el)) return false;
      followData(el, oldData, newData, keyed);
    }
    if (plan.attributes) patchAttributes(el, toEl);
    if (plan.children && el instanceof HTMLTextAreaElement) patchTextArea(el, toEl.textContent ?? "");
    else if (plan.children && el instanceof HTMLTemplateElement) return this.patchTemplate(el, toEl);
    else if (plan.children) this.patchChildren(el, toEl, plan.reuseChildren);
    if (plan.attributes || plan.children) trigger("morph.updated", { el, component });
    return true;
  }

  /**
   * Patches what Alpine has made of a template, wherever that is, and what it will make of it from now on.
   * @param {HTMLTemplateElement} el
   * @param {HTMLElement} to
   */
  patchTemplate(el, to) {
    if (el.innerHTML === to.innerHTML) return true;
    const [old, source] = [el, /** @type {HTMLTemplateElement} */ (to)].map((each) => each.content.firstElementChild);
    if (!old || !source || kindOf(old) !== kindOf(source)) return false;
    const made = el._x_teleport ? [el._x_teleport] : madeBy(el);
    el.content.replaceChildren(source);
    return made.every((each) => this.patch(each, document.importNode(source, true)));
  }

  /** @param {HTMLElement} parent @param {HTMLElement} to @param {boolean} reuse */
  patchChildren(parent, to, reuse) {
    /** @type {Set<Node>} */
    const generated = new Set(
      [...parent.children].flatMap((el) => [...madeBy(el), ...(el._x_teleportBack ? [el] : [])]),
    );
    const existing = [...parent.childNodes].filter((node) => !generated.has(node) && !leaving.has(node));
    const wanted = [...to.childNodes];
    const pairs = pair(reuse ? existing : [], wanted);
    const nodes = wanted.map((node) => {
      const match = pairs.get(node);
      return match && this.patch(match, node) ? match : this.add(node);
    });
    const placed = new Set(nodes);
    existing.filter((node) => !placed.has(node)).forEach((node) => this.remove(node));

    // What the server does not know of stays behind the node that it follows now.
    /** @type {ChildNode[]} */
    const leading = [];
    /** @type {Map<ChildNode, ChildNode[]>} */
    const followers = new Map();
    let group = leading;
    for (const node of parent.childNodes) {
      if (placed.has(node)) followers.set(node, (group = []));
      else group.push(node);
    }
    arrange(parent, [...leading, ...nodes.flatMap((node) => [node, ...(followers.get(node) ?? [])])]);
  }

  /** @param {ChildNode} node */
  add(node) {
    if (node instanceof Element) {
      const el = /** @type {HTMLElement} */ (node);
      remember(el);
      trigger("morph.adding", { el, component: this.component });
      this.added.push(el);
    }
    return node;
  }

  /** @param {ChildNode} node */
  remove(node) {
    if (!(node instanceof Element)) return node.remove();
    const component = this.component;
    const el = /** @type {HTMLElement} */ (node);
    let keep = false;
    /** @type {Promise<unknown>[]} */
    const exits = [];
    trigger("morph.removing", { el, component, skip: () => (keep = true), waitFor: (exit) => void exits.push(exit) });
    if (keep) return;
    if (exits.length === 0) {
      el.remove();
      this.removed.push(el);
      return;
    }
    leaving.add(el);
    void Promise.allSettled(exits).then(() => {
      el.remove();
      trigger("morph.removed", { el, component });
    });
  }
}

/** @param {Element} el */
const ownsItsContent = (el) => ["x-text", "x-html", "wire:text"].some((name) => el.hasAttribute(name));

/** @param {Element} el @returns {Element[]} the siblings that an `x-if` or `x-for` template has made */
const madeBy = (el) => (el._x_currentIfEl ? [el._x_currentIfEl] : Object.values(el._x_lookup ?? {}));

/** @param {HTMLTextAreaElement} el @param {string} text */
function patchTextArea(el, text) {
  if (el._x_model || el.defaultValue === text) return;
  el.defaultValue = text;
  el.value = text;
}

/** The server sends only a stub for a child that the page has. In new markup, the child takes the stub's place. */
function restoreChildComponents(/** @type {Element} */ root) {
  for (const el of [root, ...root.querySelectorAll("[wire\\:id]")]) {
    const child = components.get(el.getAttribute("wire:id") ?? "");
    if (child && !el.hasAttribute("wire:snapshot")) el.replaceWith(child.el);
  }
}
