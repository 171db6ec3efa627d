import * as urlState from "./url-state.js";
import { button, byId, element, onSubmit } from "./dom.js";

const form = byId("filter-form", HTMLFormElement);
const field = byId("filter-field", HTMLSelectElement);
const value = byId("filter-value", HTMLInputElement);

/** @param {string[]} metadataFields */
export function setFields(metadataFields) {
  const chosen = field.value;
  const names = new Set(["path", "duration", "channel", ...metadataFields]);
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
    return element(
      "li",
      {},
      button(`${filter} ×`, remove, { "aria-label": `Remove the filter ${filter}` }),
    );
  });
  byId("filters", HTMLElement).replaceChildren(...chips);
}

onSubmit(form, () => {
  const text = value.value.replace(/["“”„‟«»＂]/g, " ").trim();
  const filter = `${field.value}${byId("filter-test", HTMLSelectElement).value}"${text}"`;
  value.value = "";
  form.closest("details")?.removeAttribute("open");
  byId("query", HTMLInputElement).focus();
  urlState.search({ filter: [...new Set([...urlState.current().filter, filter])] });
});
setFields([]);
