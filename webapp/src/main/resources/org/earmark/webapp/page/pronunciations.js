// How each term was pronounced, and changing that.
import * as address from "./address.js";
import { button, byId, element, onSubmit } from "./dom.js";

const SOURCES = {
  dictionary: "from the dictionary",
  spelling: "guessed from the spelling",
  lexicon: "as you gave it",
  given: "as phonemes",
};

/**
 * A term's line begins so. The server compares letters and digits alone.
 * @param {string} term
 */
function prefix(term) {
  return `${term.replace(/[=#;]/g, " ").trim()} = `;
}

/**
 * @param {Way} way
 * @param {State} state
 * @param {string} sound nothing puts the usual pronunciation back
 */
function save({ term, source }, state, sound) {
  const others = state.say.filter((line) => !line.startsWith(prefix(term)));
  if (source === "given") address.search({ q: state.q.replace(term, () => sound || term) });
  else address.search({ say: sound ? [...others, prefix(term) + sound] : others });
  byId("query", HTMLInputElement).focus();
}

/**
 * @param {Way} way
 * @param {State} state
 */
function editor(way, state) {
  const input = element("input", { size: 32, spellcheck: "false", autocapitalize: "off" });
  input.value = `/${way.phonemes}/`;
  const form = element(
    "form",
    {},
    element("label", {}, `Say “${way.term}” as phonemes or a spelling: `, input),
    element("button", {}, "Apply"),
    button("Reset", () => save(way, state, "")),
  );
  onSubmit(form, () => save(way, state, input.value.trim()));
  return form;
}

/**
 * @param {Way[]} ways
 * @param {State} state
 */
export function show(ways, state) {
  const items = [...new Set(ways.map((way) => way.term))].map((term) => {
    const own = ways.filter((way) => way.term === term);
    const sources = [...new Set(own.map((way) => SOURCES[way.source]))].join(", ");
    const item = element(
      "li",
      {},
      `${term}: ${own.map((way) => way.phonemes).join(", ")} (${sources}) `,
    );
    const edit = () => {
      item.replaceChildren(editor(own[0], state));
      item.querySelector("input")?.focus();
    };
    item.append(
      button("Edit", edit, { class: "link", "aria-label": `Edit the pronunciation of ${term}` }),
    );
    return item;
  });
  byId("pronunciations", HTMLElement).replaceChildren(...items);
}
