/** @import { Component } from "./component.js" */
import Alpine from "alpinejs";

/** @type {Map<string, Component>} the live components by id */
export const components = new Map();

/** @param {Element | null} el @returns {Component | undefined} the component that holds the element */
export function closestComponent(el) {
  const root = Alpine.findClosest(el, (candidate) => candidate.hasAttribute("wire:id"));
  return components.get(root?.getAttribute("wire:id") ?? "");
}

/** @param {string} name */
export const componentsNamed = (name) => [...components.values()].filter((component) => component.name === name);
