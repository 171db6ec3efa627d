// The recording view: opens the recording that the address names, at its moment.
import * as api from "../shared/api.js";
import { StatusLine, byId, onClick } from "../shared/dom.js";
import { mayDiscard } from "../shared/forms.js";
import { LatestRequest } from "../shared/http.js";
import * as notice from "../shared/notice.js";
import * as server from "../shared/server.js";
import * as urlState from "../shared/url-state.js";
import { showHistory } from "./corrections.js";
import * as details from "./details.js";
import * as find from "./find.js";
import "./keys.js";
import { showNotes } from "./passage-tools.js";
import * as reader from "./reader.js";
import { Transcript } from "./transcript.js";
import * as transport from "./transport.js";

const box = byId("transcript", HTMLElement);
const content = byId("recording-content", HTMLElement);
const newer = byId("newer-text", HTMLButtonElement);
const status = new StatusLine(byId("recording-message", HTMLElement));
const request = new LatestRequest();

let playsOnOpening = false;

/** @param {string} address of a moment */
export function openAndPlay(address) {
  playsOnOpening = true;
  urlState.go(address);
}

/**
 * @param {RecordingDetails} recording
 * @param {Passage[]} passages
 */
function showText(recording, passages) {
  box.hidden = false;
  const transcript = new Transcript(box, recording, passages);
  box.hidden = !transcript.hasText;
  newer.hidden = true;
  reader.open(transcript);
  details.show(transcript);
  find.run();
  showNotes();
  showHistory();
}

/** @param {string} id */
async function open(id) {
  const signal = request.start();
  reader.player.unload();
  reader.open(undefined);
  content.hidden = true;
  box.replaceChildren();
  status.show("Opening…");
  try {
    const [recording, { passages }] = await Promise.all([
      api.recording(id, signal),
      api.transcript(id, {}, signal),
    ]);
    if (urlState.current().recording !== id) return false;
    status.show("");
    content.hidden = false;
    details.showHeading(recording);
    transport.open(recording, signal);
    showText(recording, passages);
    return true;
  } catch (error) {
    if (!signal.aborted) status.showError("Cannot open this recording", error);
    return false;
  }
}

/**
 * @param {State} state
 * @param {boolean} entered whether another view was shown before
 */
export async function show({ recording: id, t, end, channel }, entered) {
  const plays = playsOnOpening;
  playsOnOpening = false;
  const search = byId("to-search", HTMLAnchorElement);
  Object.assign(byId("back-to-hits", HTMLAnchorElement), {
    href: search.href,
    hidden: !search.search,
  });
  // Coming back reads the text again, since a colleague may have corrected it.
  const kept =
    reader.transcript?.recording.id === id && (!entered || box.querySelector("[data-unsaved]"));
  if (!kept) {
    if (!(await open(id))) return;
  } else if (urlState.current().find) find.update();
  else urlState.replace({ find: find.input.value });
  reader.goTo(t, channel);
  urlState.replace({ t, end, channel });
  reader.transcript?.highlight("cited", end > t ? [{ channel, start: t, end }] : []);
  if (!box.hidden) box.focus({ preventScroll: true });
  if (plays) {
    reader.player.seek(t - 1);
    reader.player.play();
  }
}

async function showNewerText() {
  const id = reader.transcript?.recording.id;
  if (!id || !mayDiscard()) return;
  const [recording, { passages }] = await Promise.all([api.recording(id), api.transcript(id, {})]);
  if (reader.transcript?.recording.id !== id) return;
  showText(recording, passages);
  reader.reveal();
}

/** Text is not moved under a reader, who gets a button when the second pass has added to it. */
async function noticeNewerText() {
  const { transcript } = reader;
  if (!transcript || urlState.current().view !== "recording") return;
  const { id, transcribed } = transcript.recording;
  if (transcribed >= 1) return;
  const now = await api.recording(id);
  if (transcript !== reader.transcript || now.transcribed === transcribed) return;
  if (transcript.hasText) newer.hidden = false;
  else await showNewerText();
}

onClick("newer-text", () => notice.attempt("Cannot read the transcript", showNewerText));
// If this fails, the text that is shown is still good.
server.watch((_, indexChanged) => indexChanged && noticeNewerText().catch(() => {}));
document.addEventListener("corrected", () => {
  showHistory();
  find.run();
});
