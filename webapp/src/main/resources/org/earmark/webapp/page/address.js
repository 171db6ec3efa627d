// The address is the page's only state, so any view can be bookmarked, shared and gone back to.
import { parameters } from "./api.js";

/** @type {State} */
const DEFAULTS = { view: "search", q: "", min: 10, filter: [], say: [], page: 1, hit: "" };

/** @type {() => void} */
let listener = () => {};

/** @returns {State} */
export function current() {
  const given = new URLSearchParams(location.search);
  /** @type {(name: "min" | "page", most: number) => number} */
  const whole = (name, most) =>
    Math.min(Math.max(parseInt(given.get(name) ?? "") || DEFAULTS[name], 1), most);
  return {
    view: given.get("view") === "library" ? "library" : DEFAULTS.view,
    q: given.get("q") ?? "",
    min: whole("min", 95),
    filter: given.getAll("filter"),
    say: given.getAll("say"),
    page: whole("page", 250),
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
 * Changes the address, and nothing on the page.
 * @param {Partial<State>} changes
 */
export function note(changes) {
  history.replaceState(history.state, "", link(changes));
}

/**
 * @param {Partial<State>} changes
 * @param {{passing?: boolean}} how steps of typing or sliding share one place in the history
 */
export function go(changes, { passing = false } = {}) {
  const target = link(changes);
  if (history.state?.passing || target === link({})) history.replaceState({ passing }, "", target);
  else history.pushState({ passing }, "", target);
  listener();
}

/**
 * Runs another search, from its first page.
 * @param {Partial<State>} changes
 * @param {{passing?: boolean}} [how]
 */
export function search(changes, how) {
  go({ page: 1, hit: "", ...changes }, how);
}

/** @param {() => void} show is called now and after each change */
export function watch(show) {
  listener = show;
  window.addEventListener("popstate", show);
  show();
}
