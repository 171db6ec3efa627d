// The page keeps its view state in the URL, so any view can be bookmarked, shared and reached with
// the Back button.
import { parameters } from "./api.js";

/** @type {State} */
const DEFAULTS = { view: "search", q: "", min: 10, filter: [], say: [], page: 1, hit: "" };

/** @type {() => void} */
let listener = () => {};

/** @returns {State} */
export function current() {
  const given = new URLSearchParams(location.search);
  /** @type {(name: "min" | "page", max: number) => number} */
  const integer = (name, max) =>
    Math.min(Math.max(parseInt(given.get(name) ?? "") || DEFAULTS[name], 1), max);
  return {
    view: given.get("view") === "library" ? "library" : DEFAULTS.view,
    q: given.get("q") ?? "",
    min: integer("min", 95),
    filter: given.getAll("filter"),
    say: given.getAll("say"),
    page: integer("page", 250),
    hit: given.get("hit") ?? "",
  };
}

/** @param {Partial<State>} changes */
export function link(changes) {
  const defaults = new Map(Object.entries(DEFAULTS));
  const kept = Object.entries({ ...current(), ...changes }).filter(
    ([name, value]) => String(value) !== String(defaults.get(name)),
  );
  return kept.length ? `?${parameters(Object.fromEntries(kept))}` : location.pathname;
}

/**
 * Updates the URL without adding a history entry or redrawing the page.
 * @param {Partial<State>} changes
 */
export function replace(changes) {
  history.replaceState(history.state, "", link(changes));
}

/**
 * @param {Partial<State>} changes
 * @param {{transient?: boolean}} options transient changes (typing, sliding) share a history entry
 */
export function navigate(changes, { transient = false } = {}) {
  const target = link(changes);
  if (history.state?.transient || target === link({}))
    history.replaceState({ transient }, "", target);
  else history.pushState({ transient }, "", target);
  listener();
}

/**
 * Starts a new search at its first page.
 * @param {Partial<State>} changes
 * @param {{transient?: boolean}} [options]
 */
export function search(changes, options) {
  navigate({ page: 1, hit: "", ...changes }, options);
}

/** @param {() => void} show is called now and after each change */
export function watch(show) {
  listener = show;
  window.addEventListener("popstate", show);
  show();
}
