/** Native date and time inputs show nothing for a value with a zone or with microseconds. */

const TYPES = ["date", "time", "datetime-local"];
/** An instant, and after it perhaps the name of a zone. */
const ZONED = /^(\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d))(?:\[.+])?$/;
const MINUTE = 60000;

/** @type {WeakMap<Element, string>} for an input that was last given an instant, that in the browser's zone */
const instants = new WeakMap();

/** @param {HTMLInputElement} el @param {string} value @returns {string} what the input can show of it */
export function toTimeInput(el, value) {
  if (!TYPES.includes(el.type)) return value;
  const instant = new Date(ZONED.exec(value)?.[1] ?? NaN);
  if (!isNaN(instant.getTime())) {
    value = new Date(instant.getTime() - instant.getTimezoneOffset() * MINUTE).toISOString().slice(0, -1);
    instants.set(el, value);
    if (el.type !== "datetime-local") value = value.split("T")[el.type === "date" ? 0 : 1];
  }
  // What is finer than the input's step would keep its form from being submitted.
  const step = el.step === "any" ? 0 : Number(el.step || 60);
  return value.replace(/(\d\d:\d\d)(:\d\d)(\.\d{1,3})?\d*$/, step >= 60 ? "$1" : step >= 1 ? "$1$2" : "$1$2$3");
}

/** @param {HTMLInputElement} el @returns {string} its value, as an instant if it stands for one */
export function fromTimeInput(el) {
  const [day, time] = instants.get(el)?.split("T") ?? [];
  if (!day) return el.value;
  const local = el.type === "date" ? `${el.value}T${time}` : el.type === "time" ? `${day}T${el.value}` : el.value;
  return (el.value && new Date(local).toJSON()) || el.value;
}
