/**
 * Puts a parent's children in the given order with few moves. Moving an element costs it its focus and scroll position,
 * so the one that holds the focus stays where it is while the others move around it, and scroll is put back.
 * @param {Element} parent
 * @param {ChildNode[]} nodes every present child, and the new ones
 */
export function arrange(parent, nodes) {
  /** @type {[Element, number, number][] | undefined} */
  let scrolled;
  let cursor = parent.firstChild;
  for (const node of nodes) {
    const present = node.parentNode === parent;
    if (present && (node === cursor || staysPut(node, cursor))) {
      cursor = node.nextSibling;
      continue;
    }
    if (present && node instanceof Element) scrolled ??= scrollPositions(parent);
    parent.insertBefore(node, cursor);
  }
  scrolled?.forEach(([el, left, top]) => el.scrollTo({ left, top, behavior: "instant" }));
}

/**
 * Whether to leave the node and move what lies between the cursor and it instead.
 * @param {ChildNode} node
 * @param {ChildNode | null} cursor
 */
function staysPut(node, cursor) {
  if (!(node instanceof Element)) return false;
  const focused = node.contains(document.activeElement);
  for (let next = cursor; next; next = next.nextSibling) {
    if (next === node) return true;
    if (next instanceof Element && !focused) return false;
  }
  return false;
}

/** @param {Element} parent @returns {[Element, number, number][]} */
function scrollPositions(parent) {
  return [parent, ...parent.querySelectorAll("*")]
    .filter((el) => el.scrollLeft !== 0 || el.scrollTop !== 0)
    .map((el) => [el, el.scrollLeft, el.scrollTop]);
}
