// Shows the pronunciations that were searched for each term, and lets the user edit them.
import * as urlState from "../shared/url-state.js";
import { button, byId, element, linkButton, onSubmit } from "../shared/dom.js";
import { isolated, languageNames } from "../shared/languages.js";

/** A prefix or inflected forms can bring dozens of terms, which would push the hits off the screen. */
const FIRST_TERMS = 2;

const SOURCES = {
  dictionary: "from the dictionary",
  spelling: "guessed from the spelling",
  lexicon: "as you gave it",
  given: "as phonemes",
};

/**
 * Returns the start of a term's lexicon line. Dropping the lexicon's punctuation is safe, because
 * the server compares only letters and digits.
 * @param {string} term
 */
function prefix(term) {
  return `${term.replace(/[=#;]/g, " ").trim()} = `;
}

/**
 * @param {Pronunciation} variant
 * @param {State} state
 * @param {string} override phonemes or a spelling; empty restores the default pronunciation
 */
function save({ term, source }, state, override) {
  const others = state.say.filter((line) => !line.startsWith(prefix(term)));
  if (source === "given") urlState.search({ q: state.q.replace(term, () => override || term) });
  else urlState.search({ say: override ? [...others, prefix(term) + override] : others });
  byId("query", HTMLInputElement).focus();
}

/**
 * @param {Pronunciation} variant
 * @param {State} state
 */
function editor(variant, state) {
  const input = element("input", { size: 32, spellcheck: "false", autocapitalize: "off" });
  input.value = `/${variant.phonemes}/`;
  const form = element(
    "form",
    {},
    element("label", {}, `Say “${variant.term}” as phonemes or a spelling: `, input),
    element("button", {}, "Apply"),
    button("Reset", () => save(variant, state, "")),
  );
  onSubmit(form, () => save(variant, state, input.value.trim()));
  return form;
}

/** @type {Pronunciation[]} */
let searched = [];

/**
 * The language other than English, if any, for which the last search used some phonemes.
 * @param {string} phonemes
 */
export function foreignLanguage(phonemes) {
  return searched.find((way) => way.phonemes === phonemes && way.language !== "en")?.language;
}

/** @param {Pronunciation} variant */
function heading({ term, language }) {
  return isolated(term) + (language === "en" ? "" : ` in ${languageNames([language])}`);
}

/**
 * @param {Pronunciation[]} pronunciations
 * @param {State} state
 */
export function show(pronunciations, state) {
  searched = pronunciations;
  const items = [...new Set(pronunciations.map(heading))].map((shown) => {
    const variants = pronunciations.filter((variant) => heading(variant) === shown);
    const sources = [...new Set(variants.map((variant) => SOURCES[variant.source]))].join(", ");
    const item = element(
      "li",
      {},
      `${shown}: ${variants.map((variant) => variant.phonemes).join(", ")} (${sources}) `,
    );
    const edit = () => {
      item.replaceChildren(editor(variants[0], state));
      item.querySelector("input")?.focus();
    };
    item.append(linkButton("Edit", edit, `Edit the pronunciation of ${shown}`));
    return item;
  });
  const list = byId("pronunciations", HTMLElement);
  list.replaceChildren(...items);
  if (items.length <= FIRST_TERMS + 1) return;
  const more = linkButton(`${items.length - FIRST_TERMS} more pronunciations`, () => {
    list.replaceChildren(...items);
    items[FIRST_TERMS].querySelector("button")?.focus();
  });
  list.replaceChildren(...items.slice(0, FIRST_TERMS), element("li", {}, more));
}
