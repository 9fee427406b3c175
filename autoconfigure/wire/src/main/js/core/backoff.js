import { listen } from "./listen.js";

const FIRST_PAUSE = 250;
const LONGEST_PAUSE = 15000;

/** @type {Set<() => void>} */
const paused = new Set();

/** Ends every pause. */
export const retryNow = () => paused.forEach((resume) => resume());

listen(window, "online", retryNow);
listen(window, "pageshow", retryNow);

/** @param {number} milliseconds */
export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/**
 * Waits longer after each failure, by an uneven time so that a server that is back does not get every page at once.
 * @param {number} failures how many came before the last
 * @returns {Promise<void>}
 */
export function backOff(failures) {
  return new Promise((resolve) => {
    const resume = () => {
      paused.delete(resume);
      resolve();
    };
    paused.add(resume);
    setTimeout(resume, Math.min(FIRST_PAUSE * 2 ** failures, LONGEST_PAUSE) * (1 - Math.random() / 2));
  });
}

/** Whether it is the status of a gateway or server that is away for now. @param {number} status */
export const isPassing = (status) => status === 408 || status >= 502;
