// A hit's sentence, with its matches marked and its source named.
import { element } from "./dom.js";

/**
 * @param {Hit} hit
 * @returns {(Node | string)[]} nothing for a hit without text
 */
export function sentence({ context, context_matches, context_source, context_doubtful }) {
  if (!context) return [];
  /** @type {(Node | string)[]} */
  const parts = ["“"];
  let at = 0;
  for (const { term, start, end, text, differs } of context_matches) {
    parts.push(context.slice(at, start), element("mark", {}, text));
    if (differs)
      parts.push(element("span", { class: "quiet", title: "Found by its sound" }, ` (≈ ${term})`));
    at = end;
  }
  const source = `${context_source}${context_doubtful ? ", may not fit the sound" : ""}`;
  return [...parts, `${context.slice(at)}” `, element("small", { class: "quiet" }, source)];
}
