// The counts of likely hits by recording, year and metadata field. Each one is also a filter.
import { button, byId, element, linkButton, wide } from "../shared/dom.js";
import * as filters from "./filters.js";

const FIRST_VALUES = 6;

/** These fields repeat what the counts by recording and year say. */
const REPEATED = ["title", "date"];

/** Other fields go in the middle. A comment is free text, which seldom groups recordings. */
const ORDER = new Map([
  ["recording", -2],
  ["year", -1],
  ["comment", 1],
]);

const panel = byId("counts", HTMLDetailsElement);

/**
 * @param {FacetValue} facetValue
 * @param {string} field
 * @param {number} largest
 */
function item({ value, count, filter }, field, largest) {
  const choice = button("", () => filters.add(filter, `${field}: ${value}`), { class: "plain" });
  choice.append(element("span", {}, value), " ", element("span", {}, count.toLocaleString("en")));
  choice.style.setProperty("--share", `${(100 * count) / largest}%`);
  return element("li", {}, choice);
}

/** @param {[string, FacetValue[]]} facet */
function section([field, values]) {
  const largest = Math.max(...values.map((value) => value.count));
  const ordered =
    field === "year" ? [...values].sort((a, b) => a.value.localeCompare(b.value)) : values;
  const items = ordered.map((value) => item(value, field, largest));
  const list = element("ul", {}, ...items.slice(0, FIRST_VALUES));
  const made = element("section", {}, element("h2", {}, field), list);
  if (items.length > FIRST_VALUES) {
    const more = linkButton(`${items.length - FIRST_VALUES} more`, () => {
      list.append(...items.slice(FIRST_VALUES));
      items[FIRST_VALUES].querySelector("button")?.focus();
      more.remove();
    });
    made.append(more);
  }
  return made;
}

/** @param {Counts | undefined} counts */
export function show(counts) {
  // A value that every hit has cannot narrow the search.
  const useful = Object.entries(counts?.facets ?? {}).filter(
    ([field, values]) =>
      !REPEATED.includes(field) && values.some(({ count }) => count < (counts?.likely ?? 0)),
  );
  useful.sort(([a], [b]) => (ORDER.get(a) ?? 0) - (ORDER.get(b) ?? 0));
  panel.hidden = useful.length === 0;
  byId("facets", HTMLElement).replaceChildren(...useful.map(section));
  byId("counts-partial", HTMLElement).hidden = counts?.complete ?? true;
}

panel.open = wide.matches;
wide.addEventListener("change", () => (panel.open = wide.matches));
