// Where collections are kept: on the server, or in this browser if the server takes none.
import { download } from "../shared/downloads.js";
import { json, parameters, withBody } from "../shared/http.js";
import * as preferences from "../shared/preferences.js";
import * as server from "../shared/server.js";
import * as browserStore from "./browser-store.js";

/** @param {string} id */
const url = (id) => `api/collections/${encodeURIComponent(id)}`;

/** @param {{id: string}} collection */
export function isChangeable({ id }) {
  return browserStore.holds(id) || server.allows.annotate;
}

/** @returns {Promise<CollectionSummary[]>} */
export async function list() {
  return [...(await json("api/collections")).collections, ...browserStore.list()];
}

/**
 * @param {string} id
 * @returns {Promise<Collection>}
 */
export async function get(id) {
  return browserStore.holds(id) ? browserStore.get(id) : json(url(id));
}

/**
 * @param {string} name
 * @returns {Promise<Collection>}
 */
export async function create(name) {
  if (!server.allows.annotate) return browserStore.create(name);
  return json("api/collections", withBody("POST", { name, author: preferences.get("author") }));
}

/**
 * @param {string} id
 * @param {NewItem} item
 * @returns {Promise<Collection>}
 */
export function append(id, item) {
  if (browserStore.holds(id)) return browserStore.append(id, item);
  return json(`${url(id)}/items`, withBody("POST", { items: [item] }));
}

/**
 * Fails if the collection has changed since it was read.
 * @param {Collection} collection
 * @returns {Promise<Collection>}
 */
export async function save(collection) {
  if (browserStore.holds(collection.id)) return browserStore.save(collection);
  return json(
    url(collection.id),
    withBody("PUT", { ...collection, author: preferences.get("author") }),
  );
}

/** @param {Collection} collection */
export async function remove({ id, version }) {
  if (browserStore.holds(id)) return browserStore.remove(id);
  return json(`${url(id)}?version=${version}`, { method: "DELETE" });
}

/**
 * Downloads a collection, and returns the file's name.
 * @param {Collection} collection
 * @param {{format: string, fps?: string}} options
 */
export function exportAs({ id, name, items }, options) {
  return browserStore.holds(id)
    ? download(`api/collections/export?${parameters(options)}`, withBody("POST", { name, items }))
    : download(`${url(id)}/export?${parameters(options)}`);
}
