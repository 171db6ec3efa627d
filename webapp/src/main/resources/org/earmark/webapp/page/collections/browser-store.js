// Collections in localStorage, for the visitors of a server that stores none.
import * as api from "../shared/api.js";
import { sentenceAround, spanOf, textOf, wordsIn, wordsOf } from "../shared/words.js";

const PREFIX = "earmark.collection ";
const OWN_ID = "browser-";

/** A sentence is looked for this far on each side of a hit. */
const REACH_SECONDS = 20;

/** @param {string} id */
export function holds(id) {
  return id.startsWith(OWN_ID);
}

/**
 * @param {string} id
 * @returns {Collection}
 */
export function get(id) {
  const stored = localStorage.getItem(PREFIX + id);
  if (!stored) throw new Error("this browser does not hold that collection");
  return JSON.parse(stored);
}

/** @returns {CollectionSummary[]} none in a browser that blocks site data */
export function list() {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .sort()
      .map((key) => get(key.slice(PREFIX.length)))
      .map(({ id, name, items }) => ({ id, name, count: items.length }));
  } catch {
    return [];
  }
}

/** @param {Collection} collection */
function put(collection) {
  localStorage.setItem(PREFIX + collection.id, JSON.stringify(collection));
  return collection;
}

/** @param {string} name */
export function create(name) {
  return put({ id: OWN_ID + Date.now(), name, items: [], version: 1 });
}

/**
 * Adds what the server would add to an item: its recording's title and date, and its words.
 * @param {NewItem} item
 * @returns {Promise<Item>}
 */
async function complete({ recording_id, channel, start, end, text, note = "", sentence }) {
  const near = { start: Math.max(start - REACH_SECONDS, 0), end: end + REACH_SECONDS };
  const [{ title, date }, { passages }] = await Promise.all([
    api.recording(recording_id),
    api.transcript(recording_id, near),
  ]);
  const words = passages.filter((passage) => passage.channel === channel).flatMap(wordsOf);
  const within = wordsIn(words, { start, end });
  const quoted = sentence ? sentenceAround(words, within) : within;
  const span = sentence && quoted.length ? spanOf(quoted) : { channel, start, end };
  return { recording_id, ...span, text: text || textOf(quoted), note, title, date };
}

/**
 * @param {string} id
 * @param {NewItem} item
 */
export async function append(id, item) {
  const added = await complete(item);
  const collection = get(id);
  return put({
    ...collection,
    items: [...collection.items, added],
    version: collection.version + 1,
  });
}

/** @param {Collection} collection */
export async function save(collection) {
  const items = await Promise.all(
    collection.items.map((item) => (item.text === undefined ? complete(item) : item)),
  );
  if (get(collection.id).version !== collection.version)
    throw new Error("another tab has changed this collection");
  return put({ ...collection, items, version: collection.version + 1 });
}

/** @param {string} id */
export function remove(id) {
  localStorage.removeItem(PREFIX + id);
}
