// The library view: lists the indexed recordings and the failed files, and uploads new ones.
import * as urlState from "./url-state.js";
import * as api from "./api.js";
import { StatusLine, button, byId, element } from "./dom.js";
import { droppedFiles } from "./dropped-files.js";
import * as filters from "./filters.js";
import { timestamp, count, length } from "./format.js";
import * as playback from "./playback.js";
import * as search from "./search.js";
import * as transcription from "./transcription.js";

const PAGE_SIZE = 50;
const BUSY_POLL_MILLIS = 400;
const IDLE_POLL_MILLIS = 5000;

const status = new StatusLine(byId("library-message", HTMLElement));
const name = byId("library-name", HTMLInputElement);
const picker = byId("files", HTMLInputElement);
const progress = byId("progress", HTMLProgressElement);

let offset = 0;
let timer = 0;
let sending = 0;
let latestListing = 0;
let lastSeen = "";
let hasAdded = false;

/** @type {string[]} uploads that the server refused, since the last drop */
let rejections = [];

/** @param {Recording} recording */
function row({ id, name, seconds, channels, metadata, warnings }) {
  const facts = Object.entries(metadata).map(([field, value]) => `${field}: ${value}`);
  return element(
    "tr",
    {},
    element(
      "td",
      {},
      button(name, () => playback.playRecording(id, name, 0, 0), { class: "link", title: "Play" }),
      ...warnings.map((warning) => element("div", { class: "error" }, `Warning: ${warning}`)),
    ),
    element("td", { class: "number" }, timestamp(seconds).slice(0, -3)),
    element(
      "td",
      { class: "quiet" },
      [...(channels > 1 ? [count(channels, "channel")] : []), ...facts].join(" · "),
    ),
  );
}

async function list() {
  const listing = ++latestListing;
  try {
    const [{ total, recordings }, { failures }] = await Promise.all([
      api.recordings(name.value, offset, PAGE_SIZE),
      api.failures(),
    ]);
    if (listing !== latestListing) return;
    byId("recordings", HTMLElement).replaceChildren(...recordings.map(row));
    byId("library-count", HTMLElement).textContent = count(total, "recording");
    byId("library-pages", HTMLElement).hidden = total <= PAGE_SIZE;
    byId("library-previous", HTMLButtonElement).disabled = offset === 0;
    byId("library-next", HTMLButtonElement).disabled = offset + PAGE_SIZE >= total;
    byId("failed", HTMLElement).hidden = failures.length === 0;
    byId("failures", HTMLElement).replaceChildren(
      ...failures.map((failure) =>
        element("tr", {}, element("td", {}, failure.name), element("td", {}, failure.cause)),
      ),
    );
  } catch (error) {
    status.showError("Cannot list the recordings", error);
  }
}

/** @param {State} state */
export function show(state) {
  if (state.view === "library") list();
}

/** @param {Status["indexing"]} indexing */
function showIndexing({ waiting, done, problem }) {
  progress.hidden = waiting + sending === 0;
  progress.value = done;
  if (sending) status.show(`Sending ${count(sending, "file")}…`);
  else if (waiting) status.show("Indexing…");
  else if (rejections.length) status.showError("Not added", rejections.join("; "));
  else if (problem) status.showError("The files are kept, but indexing stopped", problem);
  else status.show(hasAdded ? "Indexing has ended." : "");
}

/** Polls the server to keep the counts current, since another process may also add to the index. */
export async function followIndex() {
  let busy = false;
  try {
    const now = await api.status();
    const { recordings, seconds, fields, indexing } = now;
    busy = indexing.waiting + sending > 0 || now.transcription.running;
    showIndexing(indexing);
    transcription.show(now);
    const transcribed = now.transcription.seconds;
    const seen = JSON.stringify([recordings, seconds, fields, indexing.waiting, transcribed]);
    if (seen !== lastSeen) {
      if (lastSeen) search.refresh();
      show(urlState.current());
      filters.setFields(fields);
    }
    lastSeen = seen;
    byId("library-summary", HTMLElement).textContent = recordings
      ? `${count(recordings, "recording")}, ${length(seconds)}`
      : "No recordings yet";
  } catch (error) {
    status.showError("Cannot read the index", error);
  }
  clearTimeout(timer);
  timer = setTimeout(followIndex, busy ? BUSY_POLL_MILLIS : IDLE_POLL_MILLIS);
}

/** @param {File[]} files */
async function add(files) {
  urlState.navigate({ view: "library" });
  rejections = [];
  hasAdded = true;
  sending += files.length;
  showIndexing({ waiting: 0, done: 0, problem: "" });
  for (const file of files) {
    await api.upload(file).catch((error) => rejections.push(`${file.name}: ${error.message}`));
    sending--;
    lastSeen = "";
    followIndex();
  }
}

/** @param {number} step */
function changePage(step) {
  offset = Math.max(offset + step * PAGE_SIZE, 0);
  list();
}

transcription.onStart(followIndex);
name.addEventListener("input", () => changePage(-Infinity));
byId("library-previous", HTMLButtonElement).addEventListener("click", () => changePage(-1));
byId("library-next", HTMLButtonElement).addEventListener("click", () => changePage(1));
picker.addEventListener("change", () => {
  add([...(picker.files ?? [])]);
  picker.value = "";
});
document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dragging"));
document.addEventListener("drop", async (event) => {
  document.body.classList.remove("dragging");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  add(await droppedFiles(event.dataTransfer));
});
