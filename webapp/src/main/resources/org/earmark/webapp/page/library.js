// What is indexed, what failed, and adding recordings.
import * as address from "./address.js";
import * as api from "./api.js";
import { StatusLine, button, byId, element } from "./dom.js";
import { droppedFiles } from "./dropped.js";
import * as filters from "./filters.js";
import { clock, count, length } from "./format.js";
import * as sound from "./sound.js";

const PAGE = 50;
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
let refusals = [];

/** @param {Recording} recording */
function row({ id, name, seconds, channels, metadata, warnings }) {
  const facts = Object.entries(metadata).map(([field, value]) => `${field}: ${value}`);
  return element(
    "tr",
    {},
    element(
      "td",
      {},
      button(name, () => sound.playWhole(id, name, 0, 0), { class: "link", title: "Play" }),
      ...warnings.map((warning) => element("div", { class: "error" }, `Warning: ${warning}`)),
    ),
    element("td", { class: "number" }, clock(seconds).slice(0, -3)),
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
      api.recordings(name.value, offset, PAGE),
      api.failures(),
    ]);
    if (listing !== latestListing) return;
    byId("recordings", HTMLElement).replaceChildren(...recordings.map(row));
    byId("library-count", HTMLElement).textContent = count(total, "recording");
    byId("library-pages", HTMLElement).hidden = total <= PAGE;
    byId("library-previous", HTMLButtonElement).disabled = offset === 0;
    byId("library-next", HTMLButtonElement).disabled = offset + PAGE >= total;
    byId("failed", HTMLElement).hidden = failures.length === 0;
    byId("failures", HTMLElement).replaceChildren(
      ...failures.map((failure) =>
        element("tr", {}, element("td", {}, failure.name), element("td", {}, failure.cause)),
      ),
    );
  } catch (error) {
    status.complain("Cannot list the recordings", error);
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
  if (sending) status.say(`Sending ${count(sending, "file")}…`);
  else if (waiting) status.say(`Indexing ${count(waiting, "file")}…`);
  else if (refusals.length) status.complain("Not added", refusals.join("; "));
  else if (problem) status.complain("The files are kept, but indexing stopped", problem);
  else status.say(hasAdded ? "Indexing has ended." : "");
}

/** Keeps the counts in step with the index, which another process may also be adding to. */
export async function followIndex() {
  let busy = false;
  try {
    const { recordings, seconds, fields, indexing } = await api.status();
    busy = indexing.waiting + sending > 0;
    showIndexing(indexing);
    const seen = JSON.stringify([recordings, seconds, fields, indexing.waiting]);
    if (seen !== lastSeen) {
      show(address.current());
      filters.offer(fields);
    }
    lastSeen = seen;
    byId("archive", HTMLElement).textContent = recordings
      ? `${count(recordings, "recording")}, ${length(seconds)}`
      : "No recordings yet";
  } catch (error) {
    status.complain("Cannot read the index", error);
  }
  clearTimeout(timer);
  timer = setTimeout(followIndex, busy ? BUSY_POLL_MILLIS : IDLE_POLL_MILLIS);
}

/** @param {File[]} files */
async function add(files) {
  address.go({ view: "library" });
  refusals = [];
  hasAdded = true;
  sending += files.length;
  showIndexing({ waiting: 0, done: 0, problem: "" });
  for (const file of files) {
    await api.upload(file).catch((error) => refusals.push(`${file.name}: ${error.message}`));
    sending--;
    lastSeen = "";
    followIndex();
  }
}

/** @param {number} step */
function turn(step) {
  offset = Math.max(offset + step * PAGE, 0);
  list();
}

name.addEventListener("input", () => turn(-Infinity));
byId("library-previous", HTMLButtonElement).addEventListener("click", () => turn(-1));
byId("library-next", HTMLButtonElement).addEventListener("click", () => turn(1));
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
