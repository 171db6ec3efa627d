// A short message above the player, which reports the outcome of an action.
import { byId, button, cause, element } from "./dom.js";

const SHOWN_MILLIS = 8000;

const box = byId("notice", HTMLElement);
let timer = 0;

export function hide() {
  clearTimeout(timer);
  box.replaceChildren();
}

/** @param {(Node | string)[]} parts */
function put(...parts) {
  hide();
  const close = button("×", hide, { class: "plain", "aria-label": "Close this message" });
  box.append(element("div", {}, ...parts, close));
}

/**
 * @param {string} text
 * @param {Node[]} actions links or buttons that follow from it
 */
export function show(text, ...actions) {
  put(element("span", {}, text), ...actions);
  timer = setTimeout(() => box.matches(":hover, :focus-within") || hide(), SHOWN_MILLIS);
}

/**
 * Shows an error until it is closed or replaced.
 * @param {string} what
 * @param {unknown} problem
 */
export function error(what, problem) {
  put(element("span", { class: "error" }, `${what}: ${cause(problem)}`));
}

/**
 * Runs an action, and shows its failure.
 * @param {string} what starts the message, such as "Cannot save the note"
 * @param {() => unknown} action
 */
export async function attempt(what, action) {
  try {
    await action();
  } catch (problem) {
    error(what, problem);
  }
}
