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
  pronunciations.show(answer?.pronunciations ?? [], state);
  results.show(answer?.hits ?? [], state.hit);
  previous.disabled = state.page === 1;
  next.disabled = !answer?.more;
  byId("pages", HTMLElement).hidden = !answer || (previous.disabled && next.disabled);
}

/** @param {State} state */
export async function show(state) {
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
  status.show("Searching…");
  list.ariaBusy = "true";
  try {
    const answer = await api.search(state, (state.page - 1) * PAGE_HITS, PAGE_HITS, signal);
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
previous.addEventListener("click", () => changePage(-1));
next.addEventListener("click", () => changePage(1));
