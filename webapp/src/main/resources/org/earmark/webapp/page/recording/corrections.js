// Corrects words where they stand in the transcript, and lists and undoes a recording's corrections.
// Each change dispatches `corrected`.
import * as api from "../shared/api.js";
import { button, byId, element, facts, linkButton } from "../shared/dom.js";
import { byline, clock } from "../shared/format.js";
import { field, mayDiscard, savingForm } from "../shared/forms.js";
import { isConflict, json, withBody } from "../shared/http.js";
import * as notice from "../shared/notice.js";
import * as preferences from "../shared/preferences.js";
import * as server from "../shared/server.js";
import * as urlState from "../shared/url-state.js";
import { spanOf, textOf, withTimedEnds } from "../shared/words.js";
import * as reader from "./reader.js";
import { offerElsewhere } from "./sounds-alike.js";

const MAX_SECONDS = 60;

/** @type {(() => void) | undefined} */
let closeEditor;

/**
 * @param {string} id the recording's
 * @param {Passage[]} passages
 */
function apply(id, passages) {
  if (reader.transcript?.recording.id === id) reader.transcript.replace(passages);
  reader.open(reader.transcript);
  document.dispatchEvent(new Event("corrected"));
}

/** @param {Correction} correction */
function undo({ id, recording_id }) {
  return notice.attempt("Cannot undo the correction", async () => {
    const url = api.recordingUrl(recording_id, `corrections/${encodeURIComponent(id)}`);
    apply(recording_id, (await json(url, { method: "DELETE" })).passages);
    document.querySelector(".offer")?.remove();
    notice.show("The correction is undone.");
  });
}

/**
 * Opens an editor below the words.
 * @param {import("./transcript.js").ShownWord[]} chosen
 */
export function correct(chosen) {
  const { transcript, player } = reader;
  if (!server.permits("correct") || !transcript) return;
  if (chosen.length === 0) return notice.show("There are no words to correct yet.");
  const words = withTimedEnds(transcript.channels[chosen[0].channel], chosen);
  const span = spanOf(words);
  if (span.end - span.start > MAX_SECONDS) return notice.show("Select at most a minute of words.");
  if (!mayDiscard()) return;
  closeEditor?.();
  player.pause();

  const { id } = transcript.recording;
  let was = textOf(words);
  const input = element(
    "textarea",
    { class: "spoken", dir: "auto", rows: 2, maxlength: 2000 },
    was,
  );
  const theirs = element("blockquote", { class: "theirs spoken", dir: "auto" });
  const paragraph = transcript.paragraphAt(spanOf(words.slice(-1)));

  async function save() {
    const text = input.value.trim().replace(/\s+/g, " ");
    const body = withBody("POST", { ...span, was, text, author: preferences.get("author") });
    try {
      /** @type {{correction: Correction | null, passages: Passage[]}} */
      const { correction, passages } = await json(api.recordingUrl(id, "corrections"), body);
      apply(id, passages);
      if (!correction) return notice.show("Nothing was changed.");
      notice.show(
        "The correction is saved.",
        linkButton("Undo", () => undo(correction)),
      );
      offerElsewhere(correction, paragraph);
    } catch (error) {
      if (!isConflict(error)) throw error;
      apply(id, error.body.passages ?? []);
      was = error.body.current;
      theirs.textContent = was || "(no words)";
      submit.textContent = "Replace theirs";
      cancel.textContent = "Keep theirs";
      throw new Error(
        "These words were changed while you were reading, to the text above. Yours are not saved yet.",
      );
    }
  }

  const listen = button("Listen", () => {
    player.seek(span.start - 0.3);
    player.play(span.end + 0.3);
  });
  const close = () => {
    form.remove();
    transcript.highlight("editing", []);
    transcript.box.focus({ preventScroll: true });
  };
  const { form, submit, cancel } = savingForm(
    {
      fields: [field("What was said", input), theirs],
      action: "Save",
      extras: [listen, preferences.authorField()],
      save,
    },
    close,
  );
  closeEditor = close;
  form.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !player.playing && mayDiscard()) close();
    if (event.key !== "Enter" || event.target !== input || event.isComposing) return;
    event.preventDefault();
    form.requestSubmit();
  });
  transcript.highlight("editing", [span]);
  paragraph.querySelector(".spoken")?.after(form);
  input.focus({ preventScroll: true });
  if (words.length <= 3) input.select();
  form.scrollIntoView({ block: "nearest" });
}

/** @param {Correction} correction */
function historyItem(correction) {
  const { was, text, start } = correction;
  const about = facts(
    element("a", { href: urlState.placeAddress(correction) }, clock(start)),
    byline(correction),
  );
  if (server.allows.correct)
    about.append(
      linkButton("Undo", () => undo(correction), `Undo the correction at ${clock(start)}`),
    );
  const change = element("p", {}, element("del", {}, was), " ", element("ins", {}, text));
  return element("li", {}, change, about);
}

/** Lists the open recording's corrections, the newest first. */
export function showHistory() {
  const id = reader.transcript?.recording.id;
  if (!id) return;
  return notice.attempt("Cannot list the corrections", async () => {
    /** @type {{corrections: Correction[]}} */
    const { corrections } = await json(api.recordingUrl(id, "corrections"));
    await server.ready;
    if (reader.transcript?.recording.id !== id) return;
    byId("history", HTMLElement).replaceChildren(...corrections.reverse().map(historyItem));
    byId("history-total", HTMLElement).textContent = String(corrections.length);
    byId("history-panel", HTMLElement).hidden = corrections.length === 0;
  });
}
