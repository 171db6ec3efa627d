// Hits marked right or wrong. They stay in this browser, each under a key of its own, so that two
// tabs do not overwrite each other's.
import { status } from "./dom.js";

const PREFIX = "earmark.mark ";

/**
 * Names a hit within one search.
 * @param {Hit} hit
 */
export function place(hit) {
  return `${hit.recording_id}_${hit.channel}_${hit.start}`;
}

/** @param {Hit} hit */
function key(hit) {
  return `${PREFIX}${place(hit)} ${hit.query.trim().toLowerCase()}`;
}

/** A browser that is set to keep no site data refuses even to name its storage. */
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
    status.complain("The browser cannot keep this mark", error);
  }
}

/** Those of every search, by recording and time. */
export function all() {
  return keys()
    .map(read)
    .sort((a, b) => a.recording.localeCompare(b.recording) || a.start - b.start);
}

export function clear() {
  keys().forEach((name) => localStorage.removeItem(name));
}
