// Adds a hit or a passage to the collection that this browser collects into, or asks for one.
import { element } from "../shared/dom.js";
import { count } from "../shared/format.js";
import { field, openDialog } from "../shared/forms.js";
import * as notice from "../shared/notice.js";
import * as preferences from "../shared/preferences.js";
import * as server from "../shared/server.js";
import * as urlState from "../shared/url-state.js";
import * as store from "./store.js";

/** Passages are added one after another, so that they keep the order in which they were chosen. */
let adding = Promise.resolve();

export function whereKept() {
  return server.allows.annotate
    ? "Collections are kept on the server, where your colleagues see them."
    : `${server.refusal} Your collections stay in this browser.`;
}

/**
 * @param {string} id
 * @param {NewItem} item
 */
async function add(id, item) {
  const { name, items } = await store.append(id, item);
  preferences.set("collection", id);
  const href = urlState.address({ view: "collections", collection: id });
  notice.show(
    `Added to “${name}”, which has ${count(items.length, "passage")}.`,
    element("a", { href }, "Open"),
  );
}

/**
 * @param {CollectionSummary[]} known
 * @param {NewItem} item
 */
function ask(known, item) {
  const name = element("input", { required: "", maxlength: 200 });
  const nameField = field("Name of the new collection", name);
  const choice = element(
    "select",
    {},
    new Option("A new collection", ""),
    ...known.map((one) => new Option(one.name, one.id)),
  );
  choice.addEventListener("change", () => (nameField.hidden = name.disabled = choice.value !== ""));
  // A second try after a failure must not make a second collection.
  let created = "";
  openDialog("Add to a collection", {
    fields: [
      known.length ? field("Collection", choice) : "",
      nameField,
      element("p", { class: "quiet" }, whereKept()),
    ],
    action: "Add",
    save: async () =>
      add(choice.value || (created ||= (await store.create(name.value.trim())).id), item),
  });
}

/**
 * @param {Place & {text?: string}} passage
 * @param {{sentence?: boolean}} options `sentence` widens it to the sentence that it is in
 */
export function collect({ recording_id, channel, start, end, text }, { sentence = false } = {}) {
  const item = { recording_id, channel, start, end, text: text || undefined, sentence };
  adding = adding.then(() =>
    notice.attempt("Cannot add this to a collection", async () => {
      const known = (await store.list()).filter(store.isChangeable);
      const last = known.find(({ id }) => id === preferences.get("collection"));
      if (last) await add(last.id, item);
      else if (!document.querySelector("dialog[open]")) ask(known, item);
    }),
  );
}
