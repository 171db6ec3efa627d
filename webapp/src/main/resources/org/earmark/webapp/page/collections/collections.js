// The Collections view: the list of collections, and the open one with its exports.
import { byId, element, facts, onClick, onSubmit, redraw } from "../shared/dom.js";
import { byline, count, length } from "../shared/format.js";
import { field, openDialog } from "../shared/forms.js";
import { isConflict } from "../shared/http.js";
import * as notice from "../shared/notice.js";
import * as preferences from "../shared/preferences.js";
import * as server from "../shared/server.js";
import * as urlState from "../shared/url-state.js";
import { whereKept } from "./collect.js";
import * as items from "./items.js";
import * as store from "./store.js";

const format = byId("collection-format", HTMLSelectElement);
const fps = byId("collection-fps", HTMLSelectElement);

/** @type {Collection | undefined} */
let open;

/** @type {CollectionSummary[]} */
let known = [];

/** @type {Promise<unknown>} changes are saved one after another, each on the result of the last */
let saving = Promise.resolve();

function drawList() {
  const links = known.map(({ id, name, count }) => {
    const href = urlState.address({ view: "collections", collection: id });
    const link = element(
      "a",
      { href, "data-key": id },
      element("span", {}, id === open?.id ? open.name : name),
      " ",
      element("span", { class: "quiet" }, String(id === open?.id ? open.items.length : count)),
    );
    link.ariaCurrent = id === open?.id ? "true" : null;
    return element("li", {}, link);
  });
  redraw(byId("collection-list", HTMLElement), links);
}

/** @param {Collection | undefined} collection */
function draw(collection) {
  open = collection;
  drawList();
  byId("collection", HTMLElement).hidden = !open;
  byId("collect-hint", HTMLElement).hidden = Boolean(open?.items.length);
  if (!open) return;
  const changeable = store.isChangeable(open);
  const collecting = changeable && preferences.get("collection") === open.id;
  byId("collect-here", HTMLElement).hidden = collecting;
  const seconds = open.items.reduce((sum, item) => sum + item.end - item.start, 0);
  byId("collection-name", HTMLElement).textContent = open.name;
  byId("collection-facts", HTMLElement).replaceChildren(
    facts(
      count(open.items.length, "passage"),
      length(seconds),
      byline(open),
      collecting ? "what you collect goes here" : "",
    ),
  );
  byId("collection-changes", HTMLElement).hidden = !changeable;
  byId("collection-tools", HTMLElement).hidden = open.items.length === 0;
  items.show(
    open.items,
    changeable ? (changed) => change((now) => ({ items: changed(now.items) })) : undefined,
  );
}

/**
 * Saves a change to the open collection. If a colleague has changed it too, this makes the change
 * again on their version, so that both are kept.
 * @param {(now: Collection) => Partial<Collection>} changes
 */
function change(changes) {
  const id = open?.id;
  const save = async () => {
    if (!open || open.id !== id) return;
    const saved = await store.save({ ...open, ...changes(open) });
    if (open.id === id) draw(saved);
  };
  const saved = saving.then(save).catch(async (error) => {
    if (!id || open?.id !== id) throw error;
    draw(await store.get(id));
    if (!isConflict(error)) throw error;
    await save();
    notice.show("Someone else has also changed this collection. It now has both changes.");
  });
  saving = saved.catch(() => {});
  return saved;
}

/** @param {State} state */
export async function show({ collection }) {
  await server.ready;
  byId("collections-kept", HTMLElement).textContent = whereKept();
  await notice.attempt("Cannot open the collection", async () => {
    known = await store.list();
    const last = known.find(({ id }) => id === preferences.get("collection")) ?? known[0];
    const id = collection || last?.id;
    if (id !== open?.id) draw(undefined);
    const read = id ? await store.get(id) : undefined;
    const now = urlState.current();
    if (now.view !== "collections" || now.collection !== collection) return;
    if (read) urlState.replace({ collection: read.id });
    draw(read);
  });
}

/**
 * @param {string} title
 * @param {string} name
 * @param {(name: string) => Promise<unknown>} save
 */
function askName(title, name, save) {
  const input = element("input", { required: "", maxlength: 200, value: name });
  openDialog(title, {
    fields: [field("Name", input)],
    action: "Save",
    save: () => save(input.value.trim()),
  });
}

onClick("new-collection", () =>
  askName("New collection", "", async (name) => {
    const { id } = await store.create(name);
    preferences.set("collection", id);
    urlState.go(urlState.address({ view: "collections", collection: id }));
  }),
);
onClick("rename-collection", () => {
  let seen = open?.name ?? "";
  askName("Rename the collection", seen, (name) =>
    change((now) => {
      if (now.name === seen) return { name };
      seen = now.name;
      throw new Error(`Someone has renamed it “${seen}”. Save again to use your name for it.`);
    }),
  );
});
onClick("delete-collection", async () => {
  const doomed = open;
  if (
    !doomed ||
    !confirm(`Delete “${doomed.name}” and its ${count(doomed.items.length, "passage")}?`)
  )
    return;
  await notice.attempt("The collection is not deleted", () => store.remove(doomed));
  urlState.go(urlState.address({ view: "collections" }));
});
onClick("collect-here", () => {
  preferences.set("collection", open?.id ?? "");
  draw(open);
  byId("rename-collection", HTMLElement).focus();
});
onClick("play-all", () => items.playAll());

const isEditList = () => ["edl", "otio"].includes(format.value);
format.addEventListener("change", () => (byId("fps-field", HTMLElement).hidden = !isEditList()));
onSubmit(byId("collection-export", HTMLFormElement), () =>
  notice.attempt("Cannot export", async () => {
    if (!open) return;
    notice.show("Exporting…");
    const options = { format: format.value, fps: (isEditList() && fps.value) || undefined };
    notice.show(`Exported ${await store.exportAs(open, options)}.`);
  }),
);
