const FETCHED = "script[src]:not([type],[nomodule]),script[src]:is([type=module],[type*=javascript])";

/** @param {Element} el @returns {Promise<unknown>} resolves once it has loaded, or has failed to */
export const settled = (el) =>
  new Promise((resolve) => ["load", "error"].forEach((name) => el.addEventListener(name, resolve)));

/**
 * A script that came from parsed markup never runs, but its copy does.
 * @param {HTMLScriptElement} source
 * @param {(script: HTMLScriptElement) => void} insert puts the copy into the page
 * @returns {Promise<unknown> | undefined} for a script that must be fetched, resolves when it has run
 */
export function runScript(source, insert) {
  const script = document.createElement("script");
  for (const { name, value } of source.attributes) script.setAttribute(name, value);
  script.text = source.text;
  const done = script.matches(FETCHED) ? settled(script) : undefined;
  insert(script);
  return done;
}
