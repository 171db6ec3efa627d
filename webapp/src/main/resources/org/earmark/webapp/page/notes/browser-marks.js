// Marks in localStorage, for a server that does not store them. Each mark has its own key, so that
// two tabs do not overwrite each other's marks.

const PREFIX = "earmark.mark ";

/**
 * Returns an id that is unique among the hits of one search.
 * @param {Place} hit
 */
export function hitId(hit) {
  return `${hit.recording_id}_${hit.channel}_${hit.start}`;
}

/** @param {Mark} hit */
function key(hit) {
  return `${PREFIX}${hitId(hit)} ${hit.query.trim().toLowerCase()}`;
}

/**
 * A browser that blocks site data throws on any use of localStorage.
 * @param {string} name
 * @returns {Mark | undefined}
 */
function read(name) {
  try {
    return JSON.parse(localStorage.getItem(name) ?? "");
  } catch {
    return undefined;
  }
}

function keys() {
  try {
    return Object.keys(localStorage).filter((name) => name.startsWith(PREFIX));
  } catch {
    return [];
  }
}

/** @param {Mark} hit */
export function of(hit) {
  return read(key(hit))?.mark;
}

/**
 * @param {Mark} hit
 * @param {string} mark
 */
export function set(hit, mark) {
  if (mark) localStorage.setItem(key(hit), JSON.stringify({ ...hit, mark }));
  else localStorage.removeItem(key(hit));
}

/** Returns the marked hits of all searches, sorted by recording and time. */
export function all() {
  return keys()
    .flatMap((name) => read(name) ?? [])
    .sort((a, b) => a.recording.localeCompare(b.recording) || a.start - b.start);
}
