// The search view. Its controls write to the URL state, and it runs the search that the state
// describes.
import * as urlState from "./url-state.js";
import * as api from "./api.js";
import { byId, onSubmit, status } from "./dom.js";
import * as filters from "./filters.js";
import { count } from "./format.js";
import * as pronunciations from "./pronunciations.js";
import * as results from "./results.js";

const PAGE_HITS = 20;
const TYPING_PAUSE_MILLIS = 400;
const MIN_TYPED_CHARACTERS = 3;

const input = byId("query", HTMLInputElement);
const minConfidence = byId("min-confidence", HTMLInputElement);
const list = byId("results", HTMLElement);
const previous = byId("previous", HTMLButtonElement);
const next = byId("next", HTMLButtonElement);

const check = byId("check", HTMLButtonElement);
const update = byId("update", HTMLButtonElement);

/** The answer that is shown, as JSON. */
let shown = "";
let running = new AbortController();
let timer = 0;

/** @param {Partial<State>} changes */
function searchDebounced(changes) {
  clearTimeout(timer);
  timer = setTimeout(() => urlState.search(changes, { transient: true }), TYPING_PAUSE_MILLIS);
}

/**
 * @param {State} state
 * @param {Answer} answer
 */
function summary({ q, min, page }, { hits, more, warnings }) {
  const first = (page - 1) * PAGE_HITS + 1;
  let found = `${count(hits.length, "hit")} for “${q}”.`;
  if (hits.length === 0) {
    found = `No hits for “${q}”. ${min > 1 ? "Lower the confidence, or spell" : "Spell"} it as it sounds.`;
  } else if (more || page > 1) {
    found = `Hits ${first} to ${first + hits.length - 1} for “${q}”${more ? ", and more" : ""}.`;
  }
  return [found, ...warnings].join(" ");
}

/**
 * @param {State} state
 * @param {Answer} [answer]
 */
function draw(state, answer) {
  list.ariaBusy = null;
  shown = answer ? JSON.stringify(answer) : "";
  check.hidden = !answer?.hits.some((hit) => !hit.context_source);
  update.hidden = true;
  pronunciations.show(answer?.pronunciations ?? [], state);
  results.show(answer?.hits ?? [], state.hit);
  previous.disabled = state.page === 1;
  next.disabled = !answer?.more;
  byId("pages", HTMLElement).hidden = !answer || (previous.disabled && next.disabled);
}

/**
 * @param {State} state
 * @param {boolean} checked whether the server first transcribes the speech around the hits
 */
export async function show(state, checked = false) {
  clearTimeout(timer);
  running.abort();
  running = new AbortController();
  const { signal } = running;
  if (input.value !== state.q) input.value = state.q;
  minConfidence.value = String(state.min);
  byId("min-confidence-shown", HTMLElement).textContent = `${state.min}%`;
  byId("help", HTMLDetailsElement).open = !state.q.trim();
  filters.show(state.filter);
  if (state.view !== "search" || !state.q.trim()) {
    status.show("Type what was said.");
    draw(state);
    return;
  }
  status.show(checked ? "Transcribing the speech around these hits…" : "Searching…");
  check.hidden = true;
  list.ariaBusy = "true";
  try {
    const offset = (state.page - 1) * PAGE_HITS;
    const answer = await api.search(state, offset, PAGE_HITS, signal, checked);
    status.show(summary(state, answer));
    draw(state, answer);
  } catch (error) {
    if (signal.aborted) return;
    // A query that is still being typed is often incomplete, so it is not shown as an error.
    if (history.state?.transient && error instanceof Error)
      status.show(`Not yet a query: ${error.message}`);
    else status.showError("Cannot search", error);
    draw(state);
  }
}

/**
 * Searches again after the index has changed. Hits are not moved under someone who is working with
 * them, who gets a button instead.
 */
export async function refresh() {
  if (!shown || list.ariaBusy) return;
  const state = urlState.current();
  const { signal } = running;
  // If this fails, the hits that are shown are still good.
  const answer = await api
    .search(state, (state.page - 1) * PAGE_HITS, PAGE_HITS, signal)
    .catch(() => undefined);
  if (!answer || signal.aborted || JSON.stringify(answer) === shown) return;
  if (results.currentRow() || byId("pronunciations", HTMLElement).matches(":focus-within")) {
    update.hidden = false;
  } else {
    status.show(summary(state, answer));
    draw(state, answer);
  }
}

/** @param {number} step */
function changePage(step) {
  urlState.navigate({ page: urlState.current().page + step, hit: "" });
  window.scrollTo(0, 0);
}

onSubmit(byId("form", HTMLFormElement), () => urlState.search({ q: input.value }));
input.addEventListener("input", () => {
  clearTimeout(timer);
  if (input.value.trim().length >= MIN_TYPED_CHARACTERS || input.value === "")
    searchDebounced({ q: input.value });
});
minConfidence.addEventListener("input", () => {
  byId("min-confidence-shown", HTMLElement).textContent = `${minConfidence.value}%`;
  searchDebounced({ q: input.value, min: minConfidence.valueAsNumber });
});
check.addEventListener("click", () => show(urlState.current(), true));
update.addEventListener("click", () => show(urlState.current()));
previous.addEventListener("click", () => changePage(-1));
next.addEventListener("click", () => changePage(1));
