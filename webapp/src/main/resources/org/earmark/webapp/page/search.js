// The search box and its controls: they write the address, and show what it names.
import * as address from "./address.js";
import * as api from "./api.js";
import { byId, onSubmit, status } from "./dom.js";
import * as filters from "./filters.js";
import { count } from "./format.js";
import * as pronunciations from "./pronunciations.js";
import * as results from "./results.js";

const PAGE_HITS = 20;
const TYPING_PAUSE_MILLIS = 400;
const FEWEST_TYPED = 3;

const input = byId("query", HTMLInputElement);
const least = byId("least", HTMLInputElement);
const list = byId("results", HTMLElement);
const previous = byId("previous", HTMLButtonElement);
const next = byId("next", HTMLButtonElement);

let running = new AbortController();
let timer = 0;

/** @param {Partial<State>} changes */
function soon(changes) {
  clearTimeout(timer);
  timer = setTimeout(() => address.search(changes, { passing: true }), TYPING_PAUSE_MILLIS);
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
  least.value = String(state.min);
  byId("least-shown", HTMLElement).textContent = `${state.min}%`;
  byId("help", HTMLDetailsElement).open = !state.q.trim();
  filters.show(state.filter);
  if (state.view !== "search" || !state.q.trim()) {
    status.say("Type what was said.");
    draw(state);
    return;
  }
  status.say("Searching…");
  list.ariaBusy = "true";
  try {
    const answer = await api.search(state, (state.page - 1) * PAGE_HITS, PAGE_HITS, signal);
    status.say(summary(state, answer));
    draw(state, answer);
  } catch (error) {
    if (signal.aborted) return;
    // A query that is still being typed is often not yet a whole one.
    if (history.state?.passing && error instanceof Error)
      status.say(`Not yet a query: ${error.message}`);
    else status.complain("Cannot search", error);
    draw(state);
  }
}

/** @param {number} step */
function turn(step) {
  address.go({ page: address.current().page + step, hit: "" });
  window.scrollTo(0, 0);
}

onSubmit(byId("form", HTMLFormElement), () => address.search({ q: input.value }));
input.addEventListener("input", () => {
  clearTimeout(timer);
  if (input.value.trim().length >= FEWEST_TYPED || input.value === "") soon({ q: input.value });
});
least.addEventListener("input", () => {
  byId("least-shown", HTMLElement).textContent = `${least.value}%`;
  soon({ q: input.value, min: least.valueAsNumber });
});
previous.addEventListener("click", () => turn(-1));
next.addEventListener("click", () => turn(1));
