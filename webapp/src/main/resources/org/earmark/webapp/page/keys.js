import { byId } from "./dom.js";
import { currentRow, move } from "./results.js";
import * as playback from "./playback.js";

const input = byId("query", HTMLInputElement);

/** @type {Record<string, () => void>} */
const ACTIONS = {
  ArrowDown: () => move(1),
  ArrowUp: () => move(-1),
  j: () => move(1),
  k: () => move(-1),
  r: () => currentRow()?.mark("right"),
  w: () => currentRow()?.mark("wrong"),
  y: () => currentRow()?.explain(),
  "/": () => input.select(),
};

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (key === "Escape") playback.stop();
  if (event.ctrlKey || event.metaKey || event.altKey || !(target instanceof Element)) return;
  // Shortcuts must not take keys from other controls, and outside the results the arrow keys must
  // still scroll the page.
  const applies =
    target.closest("#results") ||
    (target === input && key === "ArrowDown") ||
    (target === document.body &&
      !key.startsWith("Arrow") &&
      !byId("search-view", HTMLElement).hidden);
  if (applies && Object.hasOwn(ACTIONS, key)) {
    event.preventDefault();
    if (key === "/") input.focus();
    ACTIONS[key]();
  }
});
