// Shows one page of hits, grouped by recording, and tracks the selected hit.
import * as urlState from "./url-state.js";
import { byId, element } from "./dom.js";
import { timestamp, length } from "./format.js";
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
  urlState.replace({ hit: row.key });
}

export function currentRow() {
  return current;
}

/**
 * Selects and plays the hit that is `step` rows from the current one.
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
  // The timeline only duplicates the rows below for mouse users, so it is hidden from screen
  // readers and is not in the tab order.
  const timeline = element("div", { class: "timeline", "aria-hidden": "true" });
  for (const row of group) {
    row.marker.style.left = `${(100 * row.hit.start) / seconds}%`;
    row.marker.style.opacity = String(0.3 + 0.7 * row.hit.confidence);
    row.marker.title = timestamp(row.hit.start);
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
 * Shows the hits, with the recordings in the order of their best hits.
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
