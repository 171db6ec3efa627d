// After a name is corrected, offers the other places that sound like it, each with its clip.
import * as api from "../shared/api.js";
import * as clips from "../shared/clips.js";
import { button, element, facts, linkButton } from "../shared/dom.js";
import { LIKELY, clock, confidence, count } from "../shared/format.js";
import { openDialog } from "../shared/forms.js";
import { json, parameters, withBody } from "../shared/http.js";
import * as notice from "../shared/notice.js";
import * as preferences from "../shared/preferences.js";
import * as reader from "./reader.js";

const MAX_PLACES = 100;

/** A longer correction is not a name, and a shorter one sounds like too much else. */
const MAX_NAME_WORDS = 3;
const MIN_NAME_LETTERS = 4;

/** @param {string} text */
const bare = (text) => text.replace(/^[^\p{L}\p{N}]+|(['’]s)?[^\p{L}\p{N}]*$/gu, "");

/** @param {Candidate} candidate */
function placeRow(candidate) {
  const { before, was, text, after, title, start } = candidate;
  const tick = element("input", { type: "checkbox" });
  const change = [element("del", {}, was), " ", element("ins", {}, text)];
  const outcome = element("p", { class: "error" });
  const item = element(
    "li",
    { class: "hit" },
    clips.playButton(clips.around(candidate), start),
    element(
      "label",
      {},
      tick,
      element("span", { class: "spoken", dir: "auto" }, `${before} `, ...change, ` ${after}`),
    ),
    facts(title, `at ${clock(start)}`, confidence(candidate.confidence)),
    outcome,
  );
  return { candidate, tick, item, outcome };
}

/** @param {Place[]} places */
async function showChanged(places) {
  const { transcript } = reader;
  if (transcript && places.some((place) => place.recording_id === transcript.recording.id)) {
    const { passages } = await api.transcript(transcript.recording.id, {});
    transcript.replace(
      passages.filter(({ words }) => words.some(([, , , correction]) => correction)),
    );
    reader.open(reader.transcript);
  }
  document.dispatchEvent(new Event("corrected"));
}

/**
 * @param {string} name
 * @param {{candidates: Candidate[], more: boolean}} found
 * @param {() => void} saved
 */
function review(name, { candidates, more }, saved) {
  let rows = candidates.map(placeRow);
  const ticked = () => rows.filter((row) => row.tick.checked);

  async function save() {
    const chosen = ticked();
    if (chosen.length === 0) throw new Error("Tick the places to correct.");
    const corrections = chosen.map((row) => row.candidate);
    const body = withBody("POST", { author: preferences.get("author"), corrections });
    /** @type {{results: {status: number, detail?: string, current?: string}[]}} */
    const { results } = await json("api/corrections", body);
    results.forEach(({ status, detail, current }, i) => {
      const { item, tick, outcome } = chosen[i];
      if (status < 300) return item.remove();
      Object.assign(tick, { checked: false, disabled: true });
      outcome.textContent =
        current === undefined
          ? `Not corrected: ${detail}`
          : `Not corrected: someone has changed this to “${current}”.`;
    });
    rows = rows.filter((row) => row.item.isConnected);
    const done = results.filter(({ status }) => status < 300).length;
    await showChanged(corrections);
    saved();
    if (done < chosen.length)
      throw new Error(
        `Corrected ${done} of ${count(chosen.length, "place")}. The list says why not the others.`,
      );
    notice.show(`Corrected ${count(done, "place")} to “${name}”.`);
  }

  const tickLikely = button("Tick the likely ones", () => {
    for (const { tick, candidate } of rows)
      tick.checked ||= !tick.disabled && candidate.confidence >= LIKELY;
  });
  const guide = `Listen to each, and tick those where it is said.${more ? ` These are the best ${candidates.length}; there are more.` : ""}`;
  const { dialog } = openDialog(`Places that sound like “${name}”`, {
    fields: [
      element("p", { class: "quiet" }, guide),
      element("ol", { class: "hits places" }, ...rows.map((row) => row.item)),
    ],
    action: "Correct the ticked",
    extras: [tickLikely],
    save,
  });
  dialog.addEventListener("close", clips.stop);
}

/**
 * @param {Correction} correction
 * @param {Element} paragraph gets the offer, if there are such places
 */
export function offerElsewhere(correction, paragraph) {
  const name = bare(correction.text);
  if (name.split(" ").length > MAX_NAME_WORDS || name.length < MIN_NAME_LETTERS) return;
  notice.attempt(
    `The correction is saved, but “${name}” cannot be looked for elsewhere`,
    async () => {
      const wanted = { text: name, was: bare(correction.was) || undefined, limit: MAX_PLACES };
      /** @type {{candidates: Candidate[], more: boolean}} */
      const found = await json(`api/corrections/candidates?${parameters(wanted)}`);
      document.querySelector(".offer")?.remove();
      if (found.candidates.length === 0) return;
      const places = `${found.more ? "over " : ""}${count(found.candidates.length, "other place")}`;
      /** @type {() => void} */
      const remove = () => offer.remove();
      const offer = element(
        "div",
        { class: "offer row", role: "status" },
        element("span", {}, `“${name}” may be misspelt at ${places}.`),
        button("Check them", () => review(name, found, remove), { class: "primary" }),
        linkButton("Not now", remove),
      );
      paragraph.querySelector(".spoken")?.after(offer);
      offer.scrollIntoView({ block: "nearest" });
    },
  );
}
