/** Reads and writes the value of each kind of form control. */
/** @import { Value } from "../types.js" */
import { spells, textOf as text } from "../core/text.js";
import { fromTimeInput, toTimeInput } from "./times.js";

/** @typedef {HTMLInputElement} Control an input, or a textarea, select or custom element used like one */

const TRUE = ["true", "1", "on", "yes"];
const FALSE = ["false", "0", "off", "no"];

/** @param {Control} el */
export const isChoice = (el) => el instanceof HTMLSelectElement || el.type === "checkbox" || el.type === "radio";

/** @param {string} raw @param {string[]} modifiers @returns {Value} */
export function cast(raw, modifiers) {
  if (modifiers.includes("number")) {
    if (raw.trim() === "") return null;
    // What a JavaScript number would spoil goes as text, for the server to convert or refuse.
    return /^\s*-?\d*\.?\d+\s*$/.test(raw) && raw.replace(/\D/g, "").length <= 15 ? Number(raw) : raw;
  }
  if (modifiers.includes("boolean")) return raw === "" ? null : !FALSE.includes(raw.toLowerCase());
  return modifiers.includes("trim") ? raw.trim() : raw;
}

/** Whether an option stands for the value. @param {string} option @param {Value} value */
function means(option, value) {
  return typeof value === "boolean" ? (value ? TRUE : FALSE).includes(option.toLowerCase()) : option === text(value);
}

/**
 * @param {Control} el
 * @param {Value} current the bound value, which a checkbox or radio button only has a share in
 * @param {string[]} modifiers
 * @returns {Value}
 */
export function readControl(el, current, modifiers) {
  if (el instanceof HTMLSelectElement && el.multiple) {
    return [...el.selectedOptions].map((option) => cast(option.value, modifiers));
  }
  if (el.type === "checkbox") {
    if (!Array.isArray(current)) return el.checked;
    const others = current.filter((item) => !means(el.value, item));
    return el.checked ? [...others, cast(el.value, modifiers)] : others;
  }
  if (el.type === "radio" && !el.checked) return current;
  return typeof el.value === "string" ? cast(fromTimeInput(el), modifiers) : el.value;
}

/** @param {Control} el @param {Value} value */
export function writeControl(el, value) {
  const values = Array.isArray(value) ? value : [value];
  if (el instanceof HTMLSelectElement) {
    const chosen = [...el.options].map((option) => values.some((item) => means(option.value, item)));
    if (el.multiple) chosen.forEach((selected, index) => (el.options[index].selected = selected));
    else el.selectedIndex = chosen.indexOf(true);
  } else if (el.type === "checkbox") {
    el.checked = Array.isArray(value) ? value.some((item) => means(el.value, item)) : Boolean(value);
  } else if (el.type === "radio") {
    el.checked = means(el.value, value);
  } else if (!el.matches("input,textarea")) {
    el.value = value;
  } else {
    const shown = toTimeInput(el, text(value));
    // Another spelling of what is being typed must not jump under the user's hands.
    if (el.value !== shown && !(el === document.activeElement && spells(el.value, shown))) replaceText(el, shown);
  }
}

/** Whether the control differs from its markup, since the user or the browser has filled it in. @param {Control} el */
export function isFilledIn(el) {
  if (el instanceof HTMLSelectElement) {
    const first =
      el.multiple || el.querySelector("[selected]") ? -1 : [...el.options].findIndex((one) => !one.disabled);
    return [...el.options].some((option, index) => option.selected !== (option.defaultSelected || index === first));
  }
  if (isChoice(el)) return el.checked !== el.defaultChecked;
  if (!el.matches("input,textarea")) return false;
  // A range or colour has a value even if its markup has none.
  const untouched = /** @type {Control} */ (el.cloneNode(true));
  untouched.value = el.defaultValue;
  return untouched.value !== el.value;
}

/** @param {Control} el @param {string} value */
function replaceText(el, value) {
  const { selectionStart, selectionEnd, value: old } = el;
  el.value = value;
  if (el !== document.activeElement || selectionStart === null || selectionEnd === null) return;
  // The caret stays before the text that followed it.
  const moved = (/** @type {number} */ at) => (value.endsWith(old.slice(at)) ? at + value.length - old.length : at);
  el.setSelectionRange(selectionStart === 0 && old ? 0 : moved(selectionStart), moved(selectionEnd));
}
