// What is known about the open recording: its heading, metadata, downloads and second pass.
import * as api from "../shared/api.js";
import { byId, element, facts, onClick, wide } from "../shared/dom.js";
import { count, length } from "../shared/format.js";
import { FOREIGN_ADVICE, unlessEnglish } from "../shared/languages.js";
import * as notice from "../shared/notice.js";
import * as server from "../shared/server.js";
import * as urlState from "../shared/url-state.js";

/** @type {Record<string, string>} */
const FORMATS = { text: "Text", txt: "Text", vtt: "WebVTT", srt: "SubRip", json: "JSON" };

const transcribe = byId("transcribe-this", HTMLButtonElement);

/** @param {RecordingDetails} recording */
export function showHeading({ title, date, seconds, channels, present, warnings, languages }) {
  document.title = `${title} – Earmark`;
  Object.assign(byId("recording-title", HTMLElement), { textContent: title, title });
  const problems = present
    ? warnings
    : ["The file is no longer where it was indexed, so it cannot be played.", ...warnings];
  byId("recording-facts", HTMLElement).replaceChildren(
    facts(
      date,
      length(seconds),
      unlessEnglish(languages),
      channels > 1 ? count(channels, "channel") : "",
    ),
  );
  byId("recording-problems", HTMLElement).replaceChildren(
    ...problems.map((problem) => element("p", { class: "error" }, problem)),
  );
}

/** @param {import("./transcript.js").Transcript} transcript */
export function show({ recording, sources, hasText }) {
  const { id, name, metadata, transcribed, transcript_formats: formats } = recording;
  const fields = [
    ["File", name],
    ...Object.entries(metadata),
    ...(sources.length ? [["Text from", sources.join(", ")]] : []),
  ];
  byId("metadata", HTMLElement).replaceChildren(
    ...fields.flatMap(([field, value]) => [
      element("dt", {}, field),
      element("dd", {}, element("bdi", {}, value)),
    ]),
  );
  byId("downloads-panel", HTMLElement).hidden = !hasText;
  byId("downloads", HTMLElement).replaceChildren(
    ...formats.map((format) =>
      element(
        "a",
        { href: api.recordingUrl(id, "transcript", { format }), download: "" },
        FORMATS[format] ?? format,
      ),
    ),
  );
  const partly = transcribed > 0 && transcribed < 1;
  byId("untranscribed", HTMLElement).hidden = hasText && !partly;
  byId("untranscribed-message", HTMLElement).textContent = recording.foreign
    ? FOREIGN_ADVICE
    : hasText
      ? `${Math.floor(100 * transcribed)}% of this recording is transcribed.`
      : "This recording has no transcript. You can still search it by sound, listen, and take notes.";
  transcribe.disabled = false;
  transcribe.textContent = "Transcribe it now";
  byId("recording-view", HTMLElement).classList.toggle("no-text", !hasText);
  for (const panel of document.querySelectorAll("#recording-side details:not(#history-panel)"))
    panel.toggleAttribute("open", wide.matches || !hasText);
}

onClick("transcribe-this", () =>
  notice.attempt("Cannot transcribe", async () => {
    await api.steerQueue({ action: "first", recording_id: urlState.current().recording });
    transcribe.disabled = true;
    transcribe.textContent = "First in the queue";
    server.poll();
  }),
);
