import { byId } from "../shared/dom.js";
import { shortcuts } from "../shared/shortcuts.js";
import { actions, autoplay } from "./hit-bar.js";
import * as results from "./results.js";
import { loadMore } from "./search.js";

/** More hits are fetched when this few are left below the current one. */
const ROWS_AHEAD = 25;

const input = byId("query", HTMLInputElement);

/** @param {number} step */
function move(step) {
  results.move(step);
  if (results.remaining() < ROWS_AHEAD) loadMore();
}

const LETTERS = {
  j: () => move(1),
  k: () => move(-1),
  r: actions.right,
  w: actions.wrong,
  c: actions.collect,
  n: actions.note,
  y: actions.why,
  o: actions.open,
  a: () => autoplay.click(),
  "/": () => {
    input.focus();
    input.select();
  },
};

// Outside the list, these keys must still scroll the page.
const ARROWS = {
  ArrowDown: () => move(1),
  ArrowUp: () => move(-1),
  PageDown: () => move(10),
  PageUp: () => move(-10),
};

shortcuts("search-view", (_, target) =>
  target.closest("#results") ? { ...LETTERS, ...ARROWS } : LETTERS,
);

input.addEventListener("keydown", (event) => {
  if (event.key !== "ArrowDown" || event.defaultPrevented || input.ariaExpanded === "true") return;
  event.preventDefault();
  move(results.currentRow() ? 0 : 1);
});
