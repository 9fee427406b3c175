/** Lays what the user did to one state over another, as if the server's answer had come first. */
/** @import { Value } from "../types.js" */
/** @import { Typing } from "./text.js" */
import { followRows } from "./rows.js";
import { identical, isContainer, own, sameKind } from "./state.js";
import { retype, spells, textOf, typing } from "./text.js";

/**
 * What comparing two states cannot tell, by dotted path: how a text was typed, or with null that a value was set
 * outright, perhaps to what it was.
 * @typedef {Map<string, Typing | null>} Edits
 */

/** @typedef {{state: Record<string, Value>, edits: Edits}} Version a state, and the edits that led to it */

/** @param {string} path @param {string | number} key */
const join = (path, key) => (path ? `${path}.${key}` : `${key}`);

/**
 * @param {Value} before the state that the user started from
 * @param {Value} answer what that state has become
 * @param {Version} version
 * @returns {Version}
 */
export function rebase(before, answer, { state, edits }) {
  /** @type {Edits} */
  const carried = new Map();
  /** @param {string} path */
  const touched = (path) => [...edits.keys()].some((edited) => !path || `${edited}.`.startsWith(`${path}.`));

  /**
   * @param {Value} base
   * @param {Value} server
   * @param {Value} local
   * @param {string} path of the local value
   * @param {string} target the path that it gets, which differs if its row has moved
   * @returns {Value}
   */
  function merge(base, server, local, path, target) {
    if (identical(base, local) && !touched(path)) return server;
    // A later answer must not undo a single value either, though this one may have brought the same.
    const edit = edits.has(path) || isContainer(local) ? edits.get(path) : appended(base, local);
    if (edit !== undefined) carried.set(target, edit);
    if (edit === null) return local;
    if (sameKind(base, local) && sameKind(base, server)) {
      if (Array.isArray(base)) return mergeLists(base, server, local, path, target);
      const keys = new Set([...Object.keys(identical(base, server) ? local : server), ...Object.keys(local)]);
      const entries = [...keys].map((key) => [
        key,
        merge(own(base, key), own(server, key), own(local, key), join(path, key), join(target, key)),
      ]);
      return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    }
    if (!edit || isContainer(server) || spells(base, server) || !spells(edit.text, local)) return local;
    const retyped = retype(edit, textOf(server));
    carried.set(target, retyped);
    if (retyped.text === edit.text) return local;
    return typeof local === "number" && `${Number(retyped.text)}` === retyped.text
      ? Number(retyped.text)
      : retyped.text;
  }

  /**
   * @param {Value[]} base
   * @param {Value[]} server
   * @param {Value[]} local
   * @param {string} path
   * @param {string} target
   */
  function mergeLists(base, server, local, path, target) {
    /** @param {number} index */
    const typedIn = (index) => touched(join(path, index));
    const inPlace = base.length === local.length && base.every((row, at) => identical(row, local[at]) || typedIn(at));
    const mine = inPlace ? [...base.keys()] : followRows(base, local);
    // A plain item that was not typed into was swapped for another, as ticking boxes does.
    mine.forEach((at, index) => {
      if (at !== undefined && !isContainer(local[at]) && !spells(base[index], local[at]) && !typedIn(at)) {
        mine[index] = undefined;
      }
    });
    /** @param {number} index */
    const edited = (index, at = mine[index]) => at !== undefined && (!identical(base[index], local[at]) || typedIn(at));
    const theirs = identical(base, server) ? [...base.keys()] : followRows(base, server, edited);
    const [fromMine, fromTheirs] = [mine, theirs].map((places) => new Map(places.map((at, index) => [at, index])));

    // Each row is its index in the server's list and in the user's. One that either has removed is gone.
    /** @typedef {(number | undefined)[]} Row */
    /** @type {Row[]} */
    const serverRows = server.flatMap((_, at) => {
      const index = fromTheirs.get(at);
      return index === undefined ? [[at]] : mine[index] === undefined ? [] : [[at, mine[index]]];
    });
    /** @type {Row[]} */
    const userRows = local.flatMap((row, at) => {
      const index = fromMine.get(at);
      if (index !== undefined) return theirs[index] === undefined ? [] : [[theirs[index], at]];
      const addedByBoth = !isContainer(row) && !base.includes(row) && server.includes(row);
      return addedByBoth ? [] : [[undefined, at]];
    });
    // The server's order holds, with the user's new rows at its end, unless the user has arranged the list.
    const kept = mine.filter((at) => at !== undefined);
    const rows = kept.some((at, rank) => at !== rank)
      ? [...userRows, ...serverRows.filter(([, at]) => at === undefined)]
      : [...serverRows, ...userRows.filter(([at]) => at === undefined)];
    return rows.map(([atServer, atUser], place) => {
      if (atUser === undefined) return server[Number(atServer)];
      const [old, now] = atServer === undefined ? [] : [base[Number(fromMine.get(atUser))], server[atServer]];
      return merge(old, now, local[atUser], join(path, atUser), join(target, place));
    });
  }

  return { state: merge(before, answer, state, "", ""), edits: carried };
}

/** Text that came by way of a script, as with `x-model`, is taken for typed on if it only grew at its end. */
function appended(/** @type {Value} */ base, /** @type {Value} */ local) {
  const grew = typeof base === "string" && typeof local === "string" && local.startsWith(base);
  return grew ? typing(base, local, base.length, base.length) : null;
}
