// The bar at the bottom of the screen, with the current hit's waveform and all that can be done
// with it. It moves into the current row, so that Tab reaches it next.
import { collect } from "../collections/collect.js";
import * as marks from "../notes/marks.js";
import { writeNote } from "../notes/notes.js";
import * as recording from "../recording/recording.js";
import * as api from "../shared/api.js";
import * as clips from "../shared/clips.js";
import { byId, element, onClick } from "../shared/dom.js";
import { timestamp } from "../shared/format.js";
import { isolated } from "../shared/languages.js";
import * as notice from "../shared/notice.js";
import * as preferences from "../shared/preferences.js";
import * as urlState from "../shared/url-state.js";
import { cover, hitWaveform } from "../shared/waveform.js";
import * as explanation from "./explanation.js";

const MIN_DRAG_PIXELS = 4;

const bar = byId("hit-bar", HTMLElement);
const wave = byId("hit-wave", HTMLElement);
const about = byId("hit-about", HTMLElement);
const alike = byId("hit-alike", HTMLButtonElement);
const cursor = element("span", { class: "cursor" });
const band = element("span", { class: "selected" });
const verdicts = {
  right: byId("hit-right", HTMLButtonElement),
  wrong: byId("hit-wrong", HTMLButtonElement),
};

export const autoplay = byId("autoplay", HTMLInputElement);

/** @type {import("./hit.js").HitRow | undefined} */
let row;

/** @type {Span | undefined} the part of the waveform that the user dragged over */
let selection;

/** @param {Span} [span] */
function select(span) {
  selection = span;
  band.hidden = !span;
  alike.textContent = span ? "Find selection" : "Find alike";
  if (span && row) cover(band, span, clips.around(row.hit));
}

function showMark() {
  row?.showMark();
  for (const [verdict, control] of Object.entries(verdicts))
    control.ariaPressed = String(row && marks.of(row.hit) === verdict);
}

/** @param {import("./hit.js").HitRow | undefined} chosen */
export function show(chosen) {
  row = chosen;
  bar.hidden = !row;
  (row?.item ?? byId("search-view", HTMLElement)).append(bar);
  if (!row) return;
  const { terms, context_source: source } = row.hit;
  const times = terms.map((term) => `${isolated(term.term)} ${timestamp(term.start)}`).join(", ");
  about.textContent = source ? `${times}. Text: ${source}` : times;
  wave.replaceChildren(hitWaveform(row.hit), band, cursor);
  cursor.hidden = true;
  select();
  showMark();
}

/** @param {string} verdict "right" or "wrong"; repeating the current mark clears it */
function mark(verdict) {
  if (!row) return;
  const marked = row;
  const saving = marks.set(row.hit, marks.of(row.hit) === verdict ? "" : verdict);
  showMark();
  saving.then(() => {
    marked.showMark();
    showMark();
  });
}

/** @param {Hit} hit */
function findAlike(hit) {
  return notice.attempt("Cannot search for this sound", async () => {
    const { phonemes } = await api.recogniseSpan(hit.recording_id, selection ?? hit);
    urlState.search({ q: `/${phonemes}/` });
  });
}

/** The actions on the current hit, by the ends of their buttons' ids. */
export const actions = {
  right: () => mark("right"),
  wrong: () => mark("wrong"),
  collect: () => row && collect(row.hit, { sentence: true }),
  note: () => row && writeNote(row.hit, row.hit.context),
  why: () => row && explanation.open(row.hit, urlState.current().say),
  alike: () => row && findAlike(row.hit),
  open: () => row && recording.openAndPlay(row.address),
};

for (const [name, action] of Object.entries(actions)) onClick(`hit-${name}`, action);

autoplay.checked = preferences.get("autoplay") !== "false";
autoplay.addEventListener("change", () => preferences.set("autoplay", String(autoplay.checked)));

clips.player.addEventListener("time", () => {
  const { time } = clips.player;
  cursor.hidden = row?.playButton.ariaPressed !== "true";
  if (row) cover(cursor, { start: time, end: time }, clips.around(row.hit));
});

wave.addEventListener("pointerdown", (down) => {
  if (!row) return;
  const { channel, start, end } = clips.around(row.hit);
  const { left, width } = wave.getBoundingClientRect();
  /** @param {number} x */
  const time = (x) => start + (end - start) * Math.min(Math.max((x - left) / width, 0), 1);
  select();
  wave.setPointerCapture(down.pointerId);
  wave.onpointermove = ({ clientX }) => {
    if (Math.abs(clientX - down.clientX) < MIN_DRAG_PIXELS) return;
    const ends = [time(down.clientX), time(clientX)];
    select({ channel, start: Math.min(...ends), end: Math.max(...ends) });
  };
});
wave.addEventListener("lostpointercapture", () => (wave.onpointermove = null));
