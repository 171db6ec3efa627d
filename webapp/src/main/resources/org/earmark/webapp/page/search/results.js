// The list of hits, and which of them is the current one.
import * as clips from "../shared/clips.js";
import { byId } from "../shared/dom.js";
import * as urlState from "../shared/url-state.js";
import * as hitBar from "./hit-bar.js";
import { HitRow } from "./hit.js";

/** The address counts hits in pages of this size, so that a link loads enough to reach its hit. */
export const PAGE_HITS = 20;

/** The current hit plays once the keys have rested this long, so that skimming fetches no sound. */
const REST_MILLIS = 120;

const list = byId("results", HTMLElement);

/** @type {HitRow[]} in the order shown */
let rows = [];

/** @type {HitRow | undefined} */
let current;
let timer = 0;

/** @param {HitRow | undefined} row */
function choose(row) {
  if (row === current) return;
  if (current) current.item.ariaCurrent = null;
  current = row;
  hitBar.show(row);
  if (!row) return;
  row.item.ariaCurrent = "true";
  urlState.replace({ hit: row.key, page: Math.floor(rows.indexOf(row) / PAGE_HITS) + 1 });
  rememberSearch();
}

/** Points the Search tab at this search, so that it leads back here from the other views. */
export function rememberSearch() {
  byId("to-search", HTMLAnchorElement).href = urlState.link({});
}

export function currentRow() {
  return current;
}

export function size() {
  return rows.length;
}

/** How many rows follow the current one. */
export function remaining() {
  return rows.length - 1 - (current ? rows.indexOf(current) : -1);
}

/**
 * @param {HitRow} row
 * @param {ScrollLogicalPosition} block
 */
function visit(row, block) {
  choose(row);
  row.playButton.focus({ preventScroll: true });
  row.item.scrollIntoView({ block });
}

/**
 * Goes to the hit that is `step` rows from the current one.
 * @param {number} step
 */
export function move(step) {
  const from = current ? rows.indexOf(current) : -1;
  if (from + step < 0 && from <= 0) return byId("query", HTMLInputElement).focus();
  const row = rows[Math.min(Math.max(from + step, 0), rows.length - 1)];
  if (!row || (row === current && step !== 0)) return;
  visit(row, "nearest");
  clips.stop();
  clearTimeout(timer);
  if (hitBar.autoplay.checked)
    timer = setTimeout(() => row === current && list.offsetParent && row.play(), REST_MILLIS);
}

/**
 * Adds the hits that are not yet shown.
 * @param {Hit[]} hits
 * @param {Query} query
 */
export function extend(hits, query) {
  const shown = new Set(rows.map((row) => row.key));
  const added = hits.map((hit) => new HitRow(hit, query)).filter((row) => !shown.has(row.key));
  for (const row of added) {
    row.item.addEventListener("focusin", () => choose(row));
    row.item.addEventListener("click", ({ target }) => {
      if (!(target instanceof Element) || target.closest("a, #hit-bar")) return;
      choose(row);
      if (target.closest("button") || !getSelection()?.isCollapsed) return;
      row.playButton.focus({ preventScroll: true });
      row.play();
    });
  }
  rows.push(...added);
  list.append(...added.map((row) => row.item));
  return added;
}

/**
 * @param {Hit[]} hits
 * @param {State} state
 */
export function show(hits, state) {
  choose(undefined);
  clips.stop();
  rows = [];
  list.replaceChildren();
  extend(hits, state);
  restore(state);
}

/**
 * Goes to the hit that the address names, or to the start of its page.
 * @param {State} state
 */
export function restore({ hit, page }) {
  const first = page > 1 ? rows[(page - 1) * PAGE_HITS] : undefined;
  const row = rows.find(({ key }) => key === hit) ?? first;
  if (row) visit(row, "center");
  else choose(undefined);
}

export function refreshMarks() {
  rows.forEach((row) => row.showMark());
  hitBar.show(current);
}
