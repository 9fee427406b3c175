/**
 * Attributes are patched three ways: only what the server changed between two renders reaches the element. So whatever
 * Alpine, a directive or the user did to it (a class, `display`, `open`, typed text) stays.
 */

/** @type {WeakMap<Element, Map<string, string>>} */
const rendered = new WeakMap();

const FIRST_RENDER_ONLY = new Set(["wire:snapshot", "wire:effects", "x-data", "data-teleport-target"]);

/** @param {Element} el @returns {Map<string, string>} the attributes as the server last rendered them */
export function serverAttributes(el) {
  let attributes = rendered.get(el);
  if (!attributes) {
    attributes = new Map([...el.attributes].map(({ name, value }) => [name, value]));
    rendered.set(el, attributes);
  }
  return attributes;
}

/** Notes the server's attributes throughout a tree, before scripts touch them. @param {Element} root */
export function remember(root) {
  serverAttributes(root);
  root.querySelectorAll("*").forEach(serverAttributes);
}

/** A copy of a tree that still knows which of its attributes are the server's. @param {HTMLElement} root */
export function cloneRemembered(root) {
  const clone = /** @type {HTMLElement} */ (root.cloneNode(true));
  const copies = clone.querySelectorAll("*");
  root.querySelectorAll("*").forEach((el, index) => rendered.set(copies[index], serverAttributes(el)));
  return clone;
}

/** @param {HTMLElement} el @param {HTMLElement} to */
export function patchAttributes(el, to) {
  const before = serverAttributes(el);
  const after = serverAttributes(to);
  for (const name of new Set([...before.keys(), ...after.keys()])) {
    const old = before.get(name);
    if (old === after.get(name) || FIRST_RENDER_ONLY.has(name)) continue;
    const untouched = (el.getAttribute(name) ?? undefined) === old;
    if (name === "class" && !untouched) patchClasses(el, to, old ?? "");
    else if (name === "style" && !untouched) patchStyle(el, to, old ?? "");
    else patchAttribute(el, to, name);
  }
  rendered.set(el, after);
}

/** @param {HTMLElement} el @param {HTMLElement} to @param {string} name */
function patchAttribute(el, to, name) {
  const attribute = to.getAttributeNode(name);
  // setAttribute refuses names such as "@click" in some browsers.
  if (attribute) el.setAttributeNode(/** @type {Attr} */ (attribute.cloneNode()));
  else el.removeAttribute(name);

  // A control stops following these attributes once the user has touched it. A bound one follows its state instead.
  if (el instanceof HTMLOptionElement && name === "selected" && !el.closest("select")?._x_model) {
    el.selected = attribute !== null;
  }
  if (!(el instanceof HTMLInputElement) || el._x_model) return;
  if (name === "checked") el.checked = attribute !== null;
  if (name === "value" && el.type !== "file" && el.value !== el.defaultValue && attribute) el.value = el.defaultValue;
  if (name === "value" && !attribute && !["checkbox", "radio"].includes(el.type)) el.value = "";
}

/** @param {HTMLElement} el @param {HTMLElement} to @param {string} before */
function patchClasses(el, to, before) {
  const old = before.split(/\s+/).filter(Boolean);
  el.classList.remove(...old.filter((name) => !to.classList.contains(name)));
  el.classList.add(...[...to.classList].filter((name) => !old.includes(name)));
}

/** @param {HTMLElement} el @param {HTMLElement} to @param {string} before */
function patchStyle(el, to, before) {
  const old = document.createElement("div").style;
  old.cssText = before;
  for (const name of new Set([...old, ...to.style])) {
    const value = to.style.getPropertyValue(name);
    if (value !== old.getPropertyValue(name)) el.style.setProperty(name, value, to.style.getPropertyPriority(name));
  }
}
