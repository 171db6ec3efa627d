// Completes the word that is being typed from the archive's own words, as an ARIA combobox.
import * as api from "../shared/api.js";
import { byId, element } from "../shared/dom.js";
import { LatestRequest } from "../shared/http.js";
import * as urlState from "../shared/url-state.js";

const SHOWN = 6;

const input = byId("query", HTMLInputElement);
const list = byId("suggestions", HTMLElement);
const request = new LatestRequest();

/** @type {Suggestion[]} */
let offered = [];

/** The highlighted suggestion, or -1 for the typed text. */
let active = -1;

/** @param {number} index */
function highlight(index) {
  active = index;
  [...list.children].forEach((option, i) => (option.ariaSelected = String(i === index)));
  if (index < 0) input.removeAttribute("aria-activedescendant");
  else input.setAttribute("aria-activedescendant", list.children[index].id);
}

/** @param {Suggestion[]} suggestions */
function offer(suggestions) {
  offered = suggestions;
  const options = suggestions.map((suggestion, i) => {
    const option = element(
      "li",
      { id: `suggestion-${i}`, role: "option" },
      element("span", {}, suggestion.word),
      element("span", { class: "quiet" }, suggestion.count.toLocaleString("en")),
    );
    option.addEventListener("click", () => accept(suggestion));
    return option;
  });
  list.replaceChildren(...options);
  list.hidden = options.length === 0;
  input.ariaExpanded = String(!list.hidden);
  highlight(-1);
}

export function close() {
  request.start();
  offer([]);
}

/** @param {Suggestion} suggestion */
function accept({ query }) {
  close();
  input.value = query;
  urlState.search({ q: query });
}

input.addEventListener("input", async () => {
  const typed = input.value;
  if (!/[\p{L}\p{M}']{2}$/u.test(typed) || input.selectionStart !== typed.length) return close();
  const signal = request.start();
  highlight(-1);
  // Searching works without suggestions, so their failure is not reported.
  const answer = await api.suggestions(typed, SHOWN, signal).catch(() => ({ suggestions: [] }));
  const adds = answer.suggestions.some(({ query }) => query.toLowerCase() !== typed.toLowerCase());
  if (!signal.aborted) offer(adds ? answer.suggestions : []);
});

input.addEventListener("keydown", (event) => {
  if (list.hidden || event.isComposing) return;
  const stops = offered.length + 1;
  if (event.key === "ArrowDown") highlight(((active + 2) % stops) - 1);
  else if (event.key === "ArrowUp") highlight(((active + stops) % stops) - 1);
  else if (event.key === "Enter" && active >= 0) accept(offered[active]);
  else if (event.key === "Escape") close();
  else return;
  event.preventDefault();
});

input.addEventListener("blur", close);
// A click on a suggestion must not first take the focus from the box, which would close the list.
list.addEventListener("mousedown", (event) => event.preventDefault());
