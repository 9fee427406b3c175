/** Reads and writes the value of each kind of form control. */
/** @import { Value } from "../types.js" */

/** @typedef {HTMLInputElement} Control an input, or a textarea, select or custom element used like one */

const TRUE = ["true", "1", "on", "yes"];
const FALSE = ["false", "0", "off", "no"];

/** @param {Value} value */
const text = (value) => String(value ?? "");

/** @param {Control} el */
export const isChoice = (el) => el instanceof HTMLSelectElement || el.type === "checkbox" || el.type === "radio";

/** @param {string} raw @param {string[]} modifiers @returns {Value} */
function cast(raw, modifiers) {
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
  return typeof el.value === "string" ? cast(el.value, modifiers) : el.value;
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
  } else if (el.value !== text(value) && !(el === document.activeElement && isTyping(el.value, value))) {
    replaceText(el, text(value));
  }
}

/** Whether the value is only the server's tidier form of the text, which must not jump under the user's hands. */
function isTyping(/** @type {string} */ typed, /** @type {Value} */ value) {
  if (typeof value === "number") return typed.trim() !== "" && Number(typed) === value;
  return text(value) !== "" && (typed.trim() === value || typed === `${value}.`);
}

/** @param {Control} el @param {string} value */
function replaceText(el, value) {
  const { selectionStart, selectionEnd } = el;
  const atEnd = selectionStart === el.value.length;
  el.value = value;
  if (el === document.activeElement && selectionStart !== null && !atEnd) {
    el.setSelectionRange(selectionStart, selectionEnd);
  }
}
