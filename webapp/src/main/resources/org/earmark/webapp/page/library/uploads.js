// Sends chosen or dropped files to the server, and shows how far their indexing has come.
import * as api from "../shared/api.js";
import { StatusLine, byId } from "../shared/dom.js";
import { count } from "../shared/format.js";
import * as server from "../shared/server.js";
import * as urlState from "../shared/url-state.js";
import { droppedFiles } from "./dropped-files.js";

const status = new StatusLine(byId("library-message", HTMLElement));
const picker = byId("files", HTMLInputElement);
const progress = byId("progress", HTMLProgressElement);

let sending = 0;
let hasAdded = false;

/** @type {string[]} uploads that the server refused, since the last drop */
let rejections = [];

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

/** @param {File[]} files */
async function add(files) {
  await server.ready;
  if (!server.permits("upload")) return;
  urlState.go(urlState.address({ view: "library" }));
  rejections = [];
  hasAdded = true;
  sending += files.length;
  showIndexing({ waiting: 0, done: 0, problem: "" });
  for (const file of files) {
    await api.upload(file).catch((error) => rejections.push(`${file.name}: ${error.message}`));
    sending--;
    server.poll({ changed: true });
  }
}

server.watch(({ indexing }) => showIndexing(indexing));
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
