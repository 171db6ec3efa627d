// Searches within the open recording, and shows the hits in its text, on its waveform and as a list.
import * as marks from "../notes/marks.js";
import { sentence } from "../search/sentence.js";
import * as api from "../shared/api.js";
import { StatusLine, button, byId, element, facts, onClick, onSubmit } from "../shared/dom.js";
import { LIKELY, clock, confidence, count } from "../shared/format.js";
import { LatestRequest } from "../shared/http.js";
import * as urlState from "../shared/url-state.js";
import * as reader from "./reader.js";
import { showTicks } from "./transport.js";

const MAX_HITS = 1000;
const SNIPPET_CHARACTERS = 28;
const TYPING_PAUSE_MILLIS = 400;

export const input = byId("find", HTMLInputElement);
const status = new StatusLine(byId("find-message", HTMLElement));
const list = byId("found", HTMLElement);
const request = new LatestRequest();

/** @type {Hit[]} in order of time */
let hits = [];
let total = "";
let searched = "";
let timer = 0;

/** @param {number} index */
function visit(index) {
  const hit = hits[index];
  if (!hit) return;
  reader.goTo(
    reader.transcript?.wordsIn(hit).find((word) => word.text)?.start ?? hit.start,
    hit.channel,
  );
  showCurrent(index);
}

/** @param {number} index of a hit, or -1 for none */
function showCurrent(index) {
  [...list.children].forEach((item, i) => (item.ariaCurrent = i === index ? "true" : null));
  const current = list.children[index];
  if (current instanceof HTMLElement) list.scrollTop = current.offsetTop - list.clientHeight / 3;
  status.show(current ? `${index + 1} of ${total}` : total);
}

/**
 * Goes to the next hit after the playing position, or the last before it, and round at the ends.
 * @param {number} direction
 */
export function step(direction) {
  const { time } = reader.player;
  const visited = [...list.children].findIndex((item) => item.ariaCurrent);
  const after = hits.filter((hit) => hit.start <= time + 0.3).length;
  const before = hits.filter((hit) => hit.end < time).length - 1;
  const stillThere = visited >= 0 && Math.abs(hits[visited].start - time) < 1;
  const next = stillThere ? visited + direction : direction > 0 ? after : before;
  visit((next + hits.length) % hits.length);
}

/**
 * @param {Hit} hit
 * @param {number} index
 */
function item(hit, index) {
  const listen = () => {
    visit(index);
    reader.player.seek(hit.start - 1);
    reader.player.play();
  };
  const control = button(clock(hit.start), listen, { class: "link" });
  const made = element(
    "li",
    { class: hit.confidence >= LIKELY ? "" : "unlikely" },
    facts(control, confidence(hit.confidence)),
    sentence(hit, SNIPPET_CHARACTERS),
  );
  made.addEventListener("click", ({ target }) => target !== control && listen());
  return made;
}

/** @param {Hit[]} found */
function draw(found) {
  hits = found.filter((hit) => marks.of(hit) !== "wrong").sort((a, b) => a.start - b.start);
  /** @param {boolean} likely */
  const terms = (likely) =>
    hits.filter((hit) => hit.confidence >= LIKELY === likely).flatMap((hit) => hit.terms);
  reader.transcript?.highlight("found", terms(true));
  reader.transcript?.highlight("maybe", terms(false));
  showTicks("hits", hits, visit);
  list.replaceChildren(...hits.map(item));
  byId("found-panel", HTMLElement).hidden = byId("find-steps", HTMLElement).hidden = !hits.length;
}

/** Runs the search that the address names. */
export async function run() {
  const state = urlState.current();
  const signal = request.start();
  searched = state.find;
  if (!input.matches(":focus")) input.value = state.find;
  draw([]);
  status.show("");
  if (!state.find.trim() || state.view !== "recording") return;
  status.show("Searching…");
  try {
    const query = { ...state, q: state.find, filter: [] };
    const answer = await api.search(query, { limit: MAX_HITS, recording: state.recording }, signal);
    draw(answer.hits);
    total = `${count(hits.length, "hit")}${answer.more || answer.cut_short ? ", and there are more" : ""}`;
    if (hits.length === 0) total = "No hits";
    const { t } = urlState.current();
    showCurrent(hits.findIndex((hit) => t > 0 && Math.abs(hit.start - t) < 0.3));
  } catch (error) {
    if (!signal.aborted) status.showError("Cannot search", error);
  }
}

/** Runs the search unless it is the one that is shown. */
export function update() {
  if (urlState.current().find !== searched) run();
}

function searchTyped() {
  clearTimeout(timer);
  if (urlState.current().view !== "recording") return;
  urlState.replace({ find: input.value });
  return run();
}

input.addEventListener("input", () => {
  clearTimeout(timer);
  if (input.value.length !== 1) timer = setTimeout(searchTyped, TYPING_PAUSE_MILLIS);
});
onSubmit(byId("find-form", HTMLFormElement), async () => {
  if (input.value !== searched || hits.length === 0) await searchTyped();
  step(1);
});
onClick("find-previous", () => step(-1));
onClick("find-next", () => step(1));
