// The line that offers the second pass, and shows its progress and the time that it has left.
import * as api from "../shared/api.js";
import { StatusLine, byId } from "../shared/dom.js";
import { length } from "../shared/format.js";
import * as server from "../shared/server.js";

const line = new StatusLine(byId("transcription-message", HTMLElement));
const progress = byId("transcription-progress", HTMLProgressElement);
const start = byId("transcribe", HTMLButtonElement);

/** @param {Status} status */
function describe({ seconds, indexing, transcription }) {
  const done = `${Math.floor((100 * transcription.seconds) / (seconds || 1))}%`;
  if (!transcription.running) {
    return transcription.seconds
      ? `${done} of the speech is transcribed.`
      : "Transcribe the recordings with Whisper, for better hits that you can read.";
  }
  if (indexing.waiting) return "Indexing. Transcribing comes next.";
  const left = transcription.seconds_left;
  return `Transcribing: ${done} done${left ? `, about ${length(left)} left` : ""}.`;
}

/** @param {Status} status */
function show(status) {
  const { seconds, indexing, transcription } = status;
  const whole = transcription.seconds >= seconds;
  byId("transcription", HTMLElement).hidden =
    (whole || !server.allows.transcribe) && !transcription.running;
  progress.hidden = !transcription.running;
  progress.value = indexing.waiting ? indexing.done : transcription.seconds / (seconds || 1);
  start.hidden = transcription.running;
  start.textContent = transcription.problem ? "Try again" : "Transcribe";
  if (transcription.problem && !transcription.running)
    line.showError("Not all could be transcribed", transcription.problem);
  else line.show(describe(status));
}

server.watch(show);
start.addEventListener("click", async () => {
  try {
    await api.transcribe();
    server.poll();
  } catch (error) {
    line.showError("Cannot transcribe", error);
  }
});
