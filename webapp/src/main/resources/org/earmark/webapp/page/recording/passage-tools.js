// What can be done with the selected words, or else with the sentence being said; and the notes
// that stand beside the text.
import { collect } from "../collections/collect.js";
import { listNotes, noteCard, writeNote } from "../notes/notes.js";
import { byId, element, onClick } from "../shared/dom.js";
import { clock, count } from "../shared/format.js";
import * as notice from "../shared/notice.js";
import * as server from "../shared/server.js";
import * as urlState from "../shared/url-state.js";
import { spanOf, textOf } from "../shared/words.js";
import { correct } from "./corrections.js";
import * as reader from "./reader.js";
import { showTicks } from "./transport.js";

const MAX_NOTES = 5000;

/** Without text, a passage is this long. It can be trimmed in its collection. */
const WORDLESS_SECONDS = 10;

const tools = byId("passage-tools", HTMLElement);

/** @param {(passage: Place & {text: string}) => unknown} action */
function onPassage(action) {
  return () => {
    const recording = reader.transcript?.recording;
    if (!recording) return;
    const words = reader.chosenWords();
    const start = Math.max(Math.min(reader.player.time, recording.seconds - 1), 0);
    const end = Math.min(start + WORDLESS_SECONDS, recording.seconds);
    const span = words.length ? spanOf(words) : { channel: urlState.current().channel, start, end };
    action({ recording_id: recording.id, ...span, text: textOf(words) });
  };
}

/** @param {Place} passage */
async function copyLink(passage) {
  const { href } = new URL(urlState.placeAddress(passage), location.href);
  try {
    await navigator.clipboard.writeText(href);
    notice.show(`Copied the link to ${clock(passage.start)}.`);
  } catch {
    // Browsers give the clipboard only to HTTPS and localhost.
    prompt("Copy this link:", href);
  }
}

export const actions = {
  correct: () => correct(reader.chosenWords()),
  note: onPassage((passage) => writeNote(passage, passage.text)),
  collect: onPassage((passage) => collect(passage)),
  link: onPassage(copyLink),
};

/** Shows the open recording's notes below their paragraphs, on the waveform and as a list. */
export function showNotes() {
  const { transcript } = reader;
  if (!transcript) return;
  return notice.attempt("Cannot read the notes", async () => {
    const { notes } = await listNotes({ recording: transcript.recording.id, limit: MAX_NOTES });
    await server.ready;
    if (transcript !== reader.transcript) return;
    /** @param {Note} note */
    const link = (note) => element("a", { href: urlState.placeAddress(note) }, clock(note.start));
    transcript.box.querySelectorAll(".note").forEach((card) => card.remove());
    const items = notes.map((note) => {
      if (!transcript.hasText) return element("li", {}, noteCard(note, link(note)));
      transcript.paragraphAt(note).append(noteCard(note, link(note)));
      return element("li", { class: "brief" }, link(note), " ", note.text);
    });
    transcript.highlight("noted", notes);
    showTicks("notes", notes, (i) => reader.goTo(notes[i].start, notes[i].channel));
    byId("recording-notes", HTMLElement).replaceChildren(...items);
    byId("recording-notes-total", HTMLElement).textContent = String(notes.length);
    byId("notes-panel", HTMLElement).hidden = notes.length === 0;
  });
}

for (const [name, action] of Object.entries(actions)) onClick(`passage-${name}`, action);

// Pressing a button must not clear the selection that it acts on.
tools.addEventListener("mousedown", (event) => event.preventDefault());
document.addEventListener("notes-changed", showNotes);
document.addEventListener("selectionchange", () => {
  const selected = reader.transcript?.selected().length ?? 0;
  tools.classList.toggle("armed", selected > 0);
  byId("passage-scope", HTMLElement).textContent = selected
    ? `${count(selected, "word")}:`
    : "This sentence:";
});
