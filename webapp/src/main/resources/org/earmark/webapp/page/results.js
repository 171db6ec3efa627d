// The hits of one page, grouped by recording, and which of them is the current one.
import * as address from "./address.js";
import { byId, element } from "./dom.js";
import { clock, length } from "./format.js";
import { HitRow } from "./hit.js";

/** @type {HitRow[]} in the order shown */
let rows = [];

/** @type {HitRow | undefined} */
let current;

/** @param {HitRow} row */
function choose(row) {
  current?.setCurrent(false);
  current = row;
  row.setCurrent(true);
  address.note({ hit: row.key });
}

export function currentRow() {
  return current;
}

/**
 * Plays the hit so many places on.
 * @param {number} step
 */
export function move(step) {
  const row = rows[current ? rows.indexOf(current) + step : 0];
  if (row) return row.visit();
  if (step < 0) return byId("query", HTMLInputElement).focus();
  byId("next", HTMLButtonElement).focus();
}

/** @param {HitRow[]} group */
function section(group) {
  const { recording, recording_seconds: seconds } = group[0].hit;
  // A second way to reach the rows below, for a pointer. They alone are read out and tabbed to.
  const timeline = element("div", { class: "timeline", "aria-hidden": "true" });
  for (const row of group) {
    row.marker.style.left = `${(100 * row.hit.start) / seconds}%`;
    row.marker.style.opacity = String(0.3 + 0.7 * row.hit.confidence);
    row.marker.title = clock(row.hit.start);
    timeline.append(row.marker);
  }
  return element(
    "section",
    { class: "recording" },
    element(
      "h2",
      {},
      element("span", {}, recording),
      " ",
      element("span", { class: "quiet" }, length(seconds)),
    ),
    timeline,
    element("ol", { class: "hits" }, ...group.map((row) => row.item)),
  );
}

/**
 * Recordings come in the order of their best hits.
 * @param {Hit[]} hits
 * @param {string} currentKey
 */
export function show(hits, currentKey) {
  rows.forEach((row) => row.dispose());
  const made = hits.map((hit) => new HitRow(hit, choose));
  const ids = [...new Set(hits.map((hit) => hit.recording_id))];
  const groups = ids.map((id) => made.filter((row) => row.hit.recording_id === id));
  rows = groups.flat();
  byId("results", HTMLElement).replaceChildren(...groups.map(section));
  current = rows.find((row) => row.key === currentKey);
  current?.setCurrent(true);
  current?.playButton.focus();
}

export function refreshMarks() {
  rows.forEach((row) => row.showMark());
}
