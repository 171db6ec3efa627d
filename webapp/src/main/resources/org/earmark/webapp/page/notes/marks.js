// Right and wrong marks. They are on the server, or in this browser if the server takes none.
import { count } from "../shared/format.js";
import { json, withBody } from "../shared/http.js";
import * as notice from "../shared/notice.js";
import * as preferences from "../shared/preferences.js";
import * as server from "../shared/server.js";
import * as browserMarks from "./browser-marks.js";

export { hitId } from "./browser-marks.js";

const BATCH = 1000;

/** Marks are sent one after another, so that two quick keys on one hit arrive in order. */
let sending = Promise.resolve();
let hasExplained = false;

/** @param {Mark} hit */
export function of(hit) {
  return (server.allows.annotate ? undefined : browserMarks.of(hit)) ?? hit.mark;
}

/**
 * Changes the hit's mark at once, and changes it back if it cannot be saved.
 * @param {Mark} hit
 * @param {string} mark "right", "wrong", or empty to clear it
 */
export function set(hit, mark) {
  if (!server.allows.annotate) {
    return notice.attempt("The browser cannot keep this mark", () => {
      browserMarks.set(hit, mark);
      if (!hasExplained) notice.show(`${server.refusal} Your marks stay in this browser.`);
      hasExplained = true;
    });
  }
  const before = hit.mark;
  hit.mark = mark;
  const body = withBody("PUT", { ...hit, author: preferences.get("author") });
  sending = sending
    .then(() => json("api/marks", body))
    .catch((error) => {
      hit.mark = before;
      notice.error("The mark is not saved", error);
    });
  return sending;
}

/**
 * @param {number} offset
 * @param {number} limit
 * @returns {Promise<{total: number, marks: Mark[]}>}
 */
export async function page(offset, limit) {
  await sending;
  if (server.allows.annotate) return json(`api/marks?offset=${offset}&limit=${limit}`);
  const marks = browserMarks.all();
  return { total: marks.length, marks: marks.slice(offset, offset + limit) };
}

/** Returns the marked hits of all searches. */
export async function all() {
  /** @type {Mark[]} */
  const found = [];
  for (;;) {
    const { total, marks } = await page(found.length, BATCH);
    found.push(...marks);
    if (marks.length === 0 || found.length >= total) return found;
  }
}

/** Moves this browser's marks to the server. Those of recordings that it lacks stay here. */
export function importFromBrowser() {
  return notice.attempt("Your marks stay in this browser for now", async () => {
    const local = server.allows.annotate ? browserMarks.all() : [];
    let moved = 0;
    for (let from = 0; from < local.length; from += BATCH) {
      const marks = local.slice(from, from + BATCH);
      /** @type {{imported: number, skipped: {index: number}[]}} */
      const { imported, skipped } = await json("api/marks", withBody("POST", { marks }));
      const left = new Set(skipped.map(({ index }) => index));
      marks.forEach((mark, i) => left.has(i) || browserMarks.set(mark, ""));
      moved += imported;
    }
    if (!moved) return;
    notice.show(`Moved ${count(moved, "mark")} from this browser to the server, to be shared.`);
    document.dispatchEvent(new Event("marks-changed"));
  });
}
