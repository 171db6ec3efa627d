import * as urlState from "../shared/url-state.js";
import { button, byId, element, onSubmit } from "../shared/dom.js";
import * as server from "../shared/server.js";

const form = byId("filter-form", HTMLFormElement);
const field = byId("filter-field", HTMLSelectElement);
const value = byId("filter-value", HTMLInputElement);

/** @type {Map<string, string>} the words that the counts gave for their filters */
const labels = new Map();

/** @param {string[]} metadataFields */
function setFields(metadataFields) {
  const chosen = field.value;
  const names = new Set(["path", "duration", "channel", ...metadataFields]);
  if (String([...names]) === String([...field.options].map((option) => option.value))) return;
  field.replaceChildren(
    ...[...names].map((name) => new Option(name, name, false, name === chosen)),
  );
}

/** @param {string[]} filters */
export function show(filters) {
  const chips = filters.map((filter) => {
    const remove = () => {
      urlState.search({ filter: filters.filter((other) => other !== filter) });
      byId("query", HTMLInputElement).focus();
    };
    const label = labels.get(filter) ?? filter;
    return element(
      "li",
      {},
      button(`${label} ×`, remove, { "aria-label": `Remove the filter ${label}` }),
    );
  });
  byId("filters", HTMLElement).replaceChildren(...chips);
}

/**
 * @param {string} filter
 * @param {string} label
 */
export function add(filter, label = filter) {
  labels.set(filter, label);
  urlState.search({ filter: [...new Set([...urlState.current().filter, filter])] });
  byId("filters", HTMLElement).lastElementChild?.querySelector("button")?.focus();
}

onSubmit(form, () => {
  const text = value.value.replace(/["“”„‟«»＂]/g, " ").trim();
  const filter = `${field.value}${byId("filter-test", HTMLSelectElement).value}"${text}"`;
  value.value = "";
  form.closest("details")?.removeAttribute("open");
  add(filter);
});
setFields([]);
server.watch((status) => setFields(status.fields));
