// Polls the server's status, since colleagues and other processes also change the index.
import * as api from "./api.js";
import * as notice from "./notice.js";

const BUSY_POLL_MILLIS = 500;
const IDLE_POLL_MILLIS = 5000;

/** What the server lets this page change. Nothing, until it has answered. */
export const allows = {
  upload: false,
  transcribe: false,
  correct: false,
  annotate: false,
  remove: false,
};

/** Why the server does not allow everything. */
export let refusal = "";

/** @type {((status: Status, indexChanged: boolean) => void)[]} */
const listeners = [];
let timer = 0;
let lastSeen = "";
let reachable = true;

/** @type {(value?: unknown) => void} */
let answered;

/** Settles once `allows` is known. */
export const ready = new Promise((resolve) => (answered = resolve));

/** @param {(status: Status, indexChanged: boolean) => void} listener is called after each poll */
export function watch(listener) {
  listeners.push(listener);
}

/** @param {{changed?: boolean}} options `changed` says that this page has just changed the index */
export async function poll({ changed = false } = {}) {
  const status = await api.status().catch((error) => {
    if (reachable) notice.error("Cannot read the index", error);
    return undefined;
  });
  const { indexing, transcription } = status ?? {};
  const busy = (indexing?.waiting || transcription?.running) && !document.hidden;
  clearTimeout(timer);
  timer = setTimeout(() => poll(), busy ? BUSY_POLL_MILLIS : IDLE_POLL_MILLIS);
  if (status && !reachable) notice.show("The server answers again.");
  reachable = Boolean(status);
  if (!status) return;
  Object.assign(allows, status.allows);
  refusal = status.refusal;
  const { recordings, seconds, fields } = status;
  const seen = JSON.stringify([
    recordings,
    seconds,
    fields,
    indexing?.waiting,
    transcription?.seconds,
  ]);
  changed ||= lastSeen !== "" && seen !== lastSeen;
  lastSeen = seen;
  listeners.forEach((listener) => listener(status, changed));
  answered();
}

/**
 * Tells whether the server allows a kind of change, and tells the user if it does not.
 * @param {keyof typeof allows} change
 */
export function permits(change) {
  if (!allows[change]) notice.show(refusal || "The server has not answered yet.");
  return allows[change];
}
