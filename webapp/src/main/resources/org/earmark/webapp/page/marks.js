// Stores the user's right and wrong marks in localStorage. Each mark has its own key, so that two
// tabs do not overwrite each other's marks.
import { status } from "./dom.js";

const PREFIX = "earmark.mark ";

/**
 * Returns an id that is unique among the hits of one search.
 * @param {Hit} hit
 */
export function hitId(hit) {
  return `${hit.recording_id}_${hit.channel}_${hit.start}`;
}

/** @param {Hit} hit */
function key(hit) {
  return `${PREFIX}${hitId(hit)} ${hit.query.trim().toLowerCase()}`;
}

/**
 * Lists the keys of all marks. A browser that blocks site data throws on any use of localStorage.
 */
function keys() {
  try {
    return Object.keys(localStorage).filter((name) => name.startsWith(PREFIX));
  } catch {
    return [];
  }
}

/**
 * @param {string} name
 * @returns {Hit}
 */
function read(name) {
  return JSON.parse(localStorage.getItem(name) ?? "{}");
}

/** @param {Hit} hit */
export function of(hit) {
  try {
    return read(key(hit)).mark ?? "";
  } catch {
    return "";
  }
}

/**
 * @param {Hit} hit
 * @param {string} mark
 */
export function set(hit, mark) {
  try {
    if (mark) localStorage.setItem(key(hit), JSON.stringify({ ...hit, mark }));
    else localStorage.removeItem(key(hit));
  } catch (error) {
    status.showError("The browser cannot keep this mark", error);
  }
}

/** Returns the marked hits of all searches, sorted by recording and time. */
export function all() {
  return keys()
    .map(read)
    .sort((a, b) => a.recording.localeCompare(b.recording) || a.start - b.start);
}

export function clear() {
  keys().forEach((name) => localStorage.removeItem(name));
}
