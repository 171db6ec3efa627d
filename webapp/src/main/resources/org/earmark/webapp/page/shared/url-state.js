// The page keeps its view state in the URL, so any view can be bookmarked, shared and reached with
// the Back button.
import { parameters } from "./http.js";

/** @type {State} */
const DEFAULTS = {
  view: "search",
  q: "",
  min: 10,
  filter: [],
  say: [],
  inflections: false,
  page: 1,
  hit: "",
  recording: "",
  t: 0,
  end: 0,
  channel: 0,
  find: "",
  collection: "",
  name: "",
  where: "",
  state: "",
  sort: "title",
  order: "asc",
};

/** Browsers refuse to change the address more than about ten times a second. */
const REPLACE_MILLIS = 120;

/** @type {() => void} */
let listener = () => {};

/** @type {string | undefined} an address that waits for its turn to be written */
let pending;
let timer = 0;

/** @returns {State} */
export function current() {
  const given = new URL(pending ?? location.href, location.href).searchParams;
  /** @param {"q" | "hit" | "recording" | "find" | "collection" | "name" | "where" | "state" | "sort"} name */
  const text = (name) => given.get(name) ?? DEFAULTS[name];
  /** @type {(name: "min" | "page" | "t" | "end" | "channel", min: number, max: number) => number} */
  const number = (name, min, max) =>
    Math.min(Math.max(parseFloat(given.get(name) ?? "") || DEFAULTS[name], min), max);
  const view = ["library", "collections", "notes"].find((name) => name === given.get("view"));
  return {
    view: view ?? (given.get("recording") ? "recording" : "search"),
    q: text("q"),
    min: Math.floor(number("min", 1, 95)),
    filter: given.getAll("filter"),
    say: given.getAll("say"),
    inflections: given.get("inflections") === "true",
    page: Math.floor(number("page", 1, 1e6)),
    hit: text("hit"),
    recording: text("recording"),
    t: number("t", 0, 1e7),
    end: number("end", 0, 1e7),
    channel: Math.floor(number("channel", 0, 1e3)),
    find: text("find"),
    collection: text("collection"),
    name: text("name"),
    where: text("where"),
    state: text("state"),
    sort: text("sort"),
    order: given.get("order") === "desc" ? "desc" : "asc",
  };
}

/**
 * Returns the address of a state, with the defaults for whatever is not given.
 * @param {Partial<State>} state
 */
export function address(state) {
  const defaults = new Map(Object.entries(DEFAULTS));
  const kept = Object.entries(state)
    .filter(([name, value]) => String(value) !== String(defaults.get(name)))
    .filter(([name, value]) => name !== "view" || value !== "recording")
    .map(([name, value]) => [name, typeof value === "number" ? +value.toFixed(2) : value]);
  return kept.length ? `?${parameters(Object.fromEntries(kept))}` : location.pathname;
}

/**
 * Returns the address of a passage in a recording.
 * @param {Place} place
 * @param {Partial<State>} more
 */
export function placeAddress({ recording_id, channel, start, end }, more = {}) {
  const span = { t: start, end: end > start ? end : 0 };
  return address({ recording: recording_id, ...span, channel, ...more });
}

/** @param {Partial<State>} changes */
export function link(changes) {
  return address({ ...current(), ...changes });
}

function flush() {
  if (pending) history.replaceState(history.state, "", pending);
  pending = undefined;
}

/**
 * Updates the URL without adding a history entry or redrawing the page.
 * @param {Partial<State>} changes
 */
export function replace(changes) {
  pending = link(changes);
  if (timer) return;
  flush();
  timer = setTimeout(() => {
    timer = 0;
    if (pending) replace({});
  }, REPLACE_MILLIS);
}

/**
 * @param {string} target
 * @param {{transient?: boolean}} options transient changes (typing, sliding) share a history entry
 */
export function go(target, { transient = false } = {}) {
  flush();
  const replaces = target === link({}) || (transient && history.state?.transient);
  history[replaces ? "replaceState" : "pushState"]({ transient }, "", target);
  listener();
}

/**
 * Changes a part of the view, and starts again at its first page.
 * @param {Partial<State>} changes
 * @param {{transient?: boolean}} options
 */
export function search(changes, { transient = false } = {}) {
  const target = link({ page: 1, hit: "", ...changes });
  // Submitting what was being typed completes that history entry.
  if (!transient && history.state?.transient && "q" in changes && !current().hit) pending = target;
  go(target, { transient });
}

/** @param {() => void} show is called now and after each change */
export function watch(show) {
  listener = show;
  window.addEventListener("popstate", () => {
    pending = undefined;
    show();
  });
  show();
}
