// The search view. Its controls write to the URL state, and it runs the search that the state
// describes.
import * as api from "../shared/api.js";
import { byId, cause, onClick, onSubmit, status } from "../shared/dom.js";
import { LIKELY, count } from "../shared/format.js";
import { LatestRequest } from "../shared/http.js";
import { isolated } from "../shared/languages.js";
import * as notice from "../shared/notice.js";
import * as server from "../shared/server.js";
import * as urlState from "../shared/url-state.js";
import * as counts from "./counts.js";
import * as filters from "./filters.js";
import * as pronunciations from "./pronunciations.js";
import * as results from "./results.js";
import * as suggestions from "./suggestions.js";

const FIRST_HITS = 40;
const MAX_HITS = 5000;
const TYPING_PAUSE_MILLIS = 400;
const MIN_TYPED_CHARACTERS = 3;

const input = byId("query", HTMLInputElement);
const minConfidence = byId("min-confidence", HTMLInputElement);
const inflections = byId("inflections", HTMLInputElement);
const list = byId("results", HTMLElement);
const more = byId("more", HTMLButtonElement);
const check = byId("check", HTMLButtonElement);
const update = byId("update", HTMLButtonElement);
const request = new LatestRequest();

/** @type {{query: string, limit: number, answer: Answer} | undefined} */
let shown;
let timer = 0;

/** @param {Query} query */
const identity = (query) => JSON.stringify(api.queryParameters(query));

/** @param {Answer} answer */
const ranking = ({ hits }) => JSON.stringify(hits.map((hit) => ({ ...hit, mark: "" })));

/** @param {Partial<State>} changes */
function searchDebounced(changes) {
  clearTimeout(timer);
  timer = setTimeout(() => {
    if (urlState.current().view === "search") urlState.search(changes, { transient: true });
  }, TYPING_PAUSE_MILLIS);
}

/**
 * @param {State} state
 * @param {Answer} answer
 */
function summary({ q, min }, { hits, more, counts, warnings }) {
  const unsure = hits.filter((hit) => hit.confidence < LIKELY).length;
  const likely = counts?.likely ?? hits.length - unsure;
  const partial = counts ? !counts.complete : more && !unsure;
  let found = `${partial ? "At least " : ""}${count(likely, "likely hit")} for “${isolated(q)}”`;
  if (hits.length === 0)
    found = `No hits for “${isolated(q)}”. ${min > 1 ? "Lower the confidence, or spell" : "Spell"} it as it sounds`;
  else if (unsure) found += `, and ${unsure}${more ? " or more" : ""} unsure`;
  return [`${found}.`, ...warnings].join(" ");
}

/** @param {Answer} [answer] */
function showEnd(answer) {
  const capped = (shown?.limit ?? 0) >= MAX_HITS;
  more.hidden = !answer?.more || capped;
  byId("capped", HTMLElement).hidden = !answer?.more || !capped;
}

/**
 * @param {State} state
 * @param {Answer} [answer]
 * @param {number} limit
 */
function draw(state, answer, limit = 0) {
  list.ariaBusy = null;
  shown = answer && { query: identity(state), limit, answer };
  if (answer) status.show(summary(state, answer));
  check.hidden = !server.allows.transcribe || !answer?.hits.some((hit) => !hit.context_source);
  update.hidden = true;
  pronunciations.show(answer?.pronunciations ?? [], state);
  counts.show(answer?.counts);
  results.show(answer?.hits ?? [], state);
  showEnd(answer);
}

/**
 * @param {State} state
 * @param {boolean} transcribe whether the server first transcribes the speech around the hits
 */
async function run(state, transcribe = false) {
  const signal = request.start();
  if (!state.q.trim()) {
    status.show("Type what was said.");
    return draw(state);
  }
  status.show(transcribe ? "Transcribing the speech around the best hits…" : "Searching…");
  shown = undefined;
  check.hidden = true;
  list.ariaBusy = "true";
  try {
    const limit = Math.min(Math.max((state.page + 1) * results.PAGE_HITS, FIRST_HITS), MAX_HITS);
    if (transcribe)
      await api.search(state, { limit: results.PAGE_HITS, transcribe }, signal).then(keepWarnings);
    const answer = await api.search(state, { limit, facets: "*" }, signal);
    await server.ready;
    if (!signal.aborted && urlState.current().view === "search") draw(state, answer, limit);
  } catch (error) {
    if (signal.aborted || urlState.current().view !== "search") return;
    // A query that is still being typed is often incomplete, so it is not shown as an error.
    if (history.state?.transient) status.show(`Not yet a query: ${cause(error)}`);
    else status.showError("Cannot search", error);
    draw(state);
  }
}

/** @param {Answer} checked says in its warnings why the hits could not be checked */
function keepWarnings({ warnings }) {
  if (warnings.length) notice.show(warnings.join(" "));
}

/**
 * @param {State} state
 * @param {boolean} entered whether another view was shown before
 */
export function show(state, entered) {
  clearTimeout(timer);
  document.title = state.q ? `${state.q} – Earmark` : "Earmark";
  results.rememberSearch();
  if (input.value !== state.q) input.value = state.q;
  minConfidence.value = String(state.min);
  inflections.checked = state.inflections;
  byId("min-confidence-shown", HTMLElement).textContent = `${state.min}%`;
  byId("help", HTMLDetailsElement).open = !state.q.trim();
  filters.show(state.filter);
  if (entered && !state.hit) input.focus();
  if (!entered || shown?.query !== identity(state)) return run(state);
  results.restore(state);
  refresh();
}

/** Fetches the hits that follow those shown. */
export async function loadMore() {
  if (!shown || more.hidden || more.ariaBusy) return;
  const state = urlState.current();
  const { signal } = request;
  const limit = Math.min(2 * shown.limit, MAX_HITS);
  more.ariaBusy = "true";
  more.textContent = "Fetching more hits…";
  try {
    // This asks from the top again, because a mark may have moved hits across the last page's end.
    const answer = await api.search(state, { limit }, signal);
    if (signal.aborted || urlState.current().view !== "search") return;
    const pressed = more.matches(":focus");
    const [first] = results.extend(answer.hits, state);
    shown = { ...shown, limit, answer: { ...answer, counts: shown.answer.counts } };
    status.show(summary(state, shown.answer));
    showEnd(answer);
    if (pressed) first?.playButton.focus();
  } catch (error) {
    if (!signal.aborted) notice.error("Cannot fetch more hits", error);
  } finally {
    more.ariaBusy = null;
    more.textContent = "More hits";
  }
}

/**
 * Searches again after the index may have changed. Hits are not moved under someone who is working
 * with them, who gets a button instead.
 */
async function refresh() {
  const [before, state] = [shown, urlState.current()];
  if (!before || state.view !== "search") return;
  // If this fails, the hits that are shown are still good.
  const answer = await api
    .search(state, { limit: before.limit, facets: "*" }, request.signal)
    .catch(() => undefined);
  if (!answer || shown !== before || urlState.current().view !== "search") return;
  if (ranking(answer) === ranking(before.answer)) status.show(summary(state, answer));
  else if (results.currentRow() || document.querySelector(".search-layout :focus"))
    update.hidden = false;
  else draw(state, answer, before.limit);
}

onSubmit(byId("form", HTMLFormElement), () => {
  suggestions.close();
  urlState.search({ q: input.value });
});
input.addEventListener("input", () => {
  clearTimeout(timer);
  if (input.value.trim().length >= MIN_TYPED_CHARACTERS || input.value === "")
    searchDebounced({ q: input.value });
});
minConfidence.addEventListener("input", () => {
  byId("min-confidence-shown", HTMLElement).textContent = `${minConfidence.value}%`;
  searchDebounced({ q: input.value, min: minConfidence.valueAsNumber });
});
inflections.addEventListener("change", () =>
  urlState.search({ q: input.value, inflections: inflections.checked }),
);
onClick("check", () => run(urlState.current(), true));
onClick("update", () => run(urlState.current()));
onClick("more", loadMore);
server.watch((_, indexChanged) => indexChanged && refresh());
document.addEventListener("corrected", () => (shown = undefined));
document.addEventListener("marks-changed", () => (shown = undefined));
