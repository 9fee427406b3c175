import { serverAttributes } from "./attributes.js";
import { dataOf, shapeOf } from "./data.js";

/** Attributes that tie an element to browser-side state. An element is not reused for one that differs in them. */
const BINDING = /^(x-(data|show|if|for|text|html|model|teleport)|wire:(model|show|text|ignore|transition|init))\b/;
const LANDMARKS = "input,textarea,select,[id],[wire\\:key],[wire\\:id],[x-data]";

/** @param {Node} node @returns {string | undefined} */
export function keyOf(node) {
  if (!(node instanceof Element)) return undefined;
  const attributes = serverAttributes(node);
  const name = ["wire:id", "wire:key", "id"].find((candidate) => attributes.has(candidate));
  return name && `${node.nodeName} ${name}=${attributes.get(name)}`;
}

/** @param {Node} node @returns {string} equal for nodes that can be patched into each other */
export function kindOf(node) {
  if (!(node instanceof Element)) return node.nodeName;
  const bindings = [...serverAttributes(node)]
    .filter(([name]) => BINDING.test(name))
    .map(([name, value]) => [name, name === "x-data" ? shapeOf(value) : value]);
  const made = node instanceof HTMLTemplateElement && node.content.firstElementChild;
  return `${node.nodeName} ${bindings} ${made ? (keyOf(made) ?? kindOf(made)) : ""}`;
}

/** @param {Node} node @returns {string | undefined} equal only if the server's values in it are, too */
function exactly(node) {
  const source = node instanceof HTMLTemplateElement ? node.innerHTML : node instanceof Element && dataOf(node);
  return source ? `${kindOf(node)} ${source}` : undefined;
}

/**
 * Names an unkeyed wrapper after the first thing of note in it.
 * @param {Node} node
 * @param {boolean} exact whether the server's values in them count
 */
function landmarkOf(node, exact) {
  const landmark = node instanceof Element && (node.matches(LANDMARKS) ? node : node.querySelector(LANDMARKS));
  if (!landmark) return undefined;
  const values = exact ? `${exactly(node)} ${exactly(landmark)}` : "";
  return `${values} ${kindOf(node)} ${keyOf(landmark) ?? kindOf(landmark)} ${serverAttributes(landmark).get("name")}`;
}

/** @param {Node} node */
const classOf = (node) => `${kindOf(node)} ${node instanceof Element ? serverAttributes(node).get("class") : ""}`;

/**
 * Decides which existing sibling each new one continues: by key, then by what it holds, then in order by kind.
 * @param {ChildNode[]} existing
 * @param {ChildNode[]} wanted
 * @returns {Map<ChildNode, ChildNode>} the existing node for each wanted node that has one
 */
export function pair(existing, wanted) {
  /** @type {Map<ChildNode, ChildNode>} */
  const pairs = new Map();
  const free = new Set(existing);

  /** @param {(node: Node) => string | undefined} describe */
  const pairBy = (describe) => {
    /** @type {Map<string, ChildNode[]>} */
    const candidates = new Map();
    for (const node of [...free].reverse()) {
      const description = describe(node);
      if (description === undefined) continue;
      if (!candidates.get(description)?.push(node)) candidates.set(description, [node]);
    }
    if (candidates.size === 0) return;
    for (const node of wanted) {
      const match = pairs.has(node) ? undefined : candidates.get(describe(node) ?? "")?.pop();
      if (!match) continue;
      pairs.set(node, match);
      free.delete(match);
    }
  };
  /** @param {(node: Node) => string | undefined} describe */
  const pairUnkeyedBy = (describe) => pairBy((node) => (keyOf(node) ? undefined : describe(node)));

  pairBy(keyOf);
  pairUnkeyedBy((node) => landmarkOf(node, true));
  pairUnkeyedBy(exactly);
  pairUnkeyedBy((node) => landmarkOf(node, false));
  // When siblings came or went, their classes tell which. Otherwise a class that moved is only a changed attribute.
  if (existing.length !== wanted.length) pairUnkeyedBy(classOf);
  pairUnkeyedBy(kindOf);
  return pairs;
}
