import { byId } from "./dom.js";

/**
 * Gives keys to a view. They leave alone whatever is being typed, and any open dialog.
 * @param {string} view the id of the view's element
 * @param {(event: KeyboardEvent, target: Element) => Record<string, () => unknown>} actions
 */
export function shortcuts(view, actions) {
  document.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (byId(view, HTMLElement).hidden || event.defaultPrevented) return;
    if (event.ctrlKey || event.metaKey || event.altKey || !(target instanceof Element)) return;
    if (target.closest("input:not([type=checkbox], [type=range]), textarea, select, dialog"))
      return;
    const known = actions(event, target);
    if (!Object.hasOwn(known, key)) return;
    event.preventDefault();
    known[key]();
  });
}
