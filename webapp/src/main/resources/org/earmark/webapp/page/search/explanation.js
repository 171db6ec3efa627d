// The "Why this hit" dialog: a heat map of the phoneme posteriors with the keyword's alignment, and
// each feature's contribution to the score.
import * as api from "../shared/api.js";
import { byId, cause, element, svgElement } from "../shared/dom.js";
import { timestamp, percent } from "../shared/format.js";
import { foreignLanguage } from "./pronunciations.js";

const LABEL_WIDTH = 76;
const ROW_HEIGHT = 18;

/**
 * A phoneme outside the keyword gets a row in the heat map if any frame reaches this probability.
 */
const COMPETITOR_PROBABILITY = 0.25;

/** @type {Record<string, string>} */
const FEATURES = {
  distance_1: "Change in sound at the joins, over 40 ms",
  distance_2: "Change in sound at the joins, over 80 ms",
  distance_3: "Change in sound at the joins, over 120 ms",
  distance_4: "Change in sound at the joins, over 160 ms",
  confidence: "Mean confidence of the phonemes",
  duration: "Usual durations",
  rate_change: "Changes in speaking rate",
  length_confidence: "Confidence, by the keyword's length",
  word_start: "A word starts here",
  word_end: "A word ends here",
  phrase_boundary: "Edges between the words",
  no_inner_boundary: "No edge inside a word",
  log_rate: "Speaking rate",
  word_loop: "Likelier than the common words that sound alike",
  word_loop_mean: "The same, for each phoneme",
  confusion: "Sounds that are often heard in a phoneme's place",
  deletion: "A dropped phoneme is one that speakers often drop",
  deleted_confidence: "The confidence of dropped phonemes",
  insertion: "Extra sounds inside a word",
  squeezed: "Phonemes squeezed into one frame",
  pause: "Silence in the pauses",
  pronunciation: "How likely this pronunciation is",
};

const dialog = byId("explanation", HTMLDialogElement);
const body = byId("explanation-body", HTMLElement);

/** @param {Explanation} explanation */
function heatMap({ alignment, probabilities, start, end }) {
  const keywordPhonemes = alignment.map((step) => step.phoneme);
  const competitors = Object.keys(probabilities).filter(
    (name) => Math.max(...probabilities[name]) >= COMPETITOR_PROBABILITY,
  );
  const rows = [
    ...new Set([
      ...keywordPhonemes,
      ...competitors.filter((name) => name !== "boundary"),
      "boundary",
    ]),
  ];
  const width = Math.max(body.clientWidth, 280);
  const bottom = rows.length * ROW_HEIGHT;
  /** @param {number} seconds */
  const x = (seconds) => LABEL_WIDTH + ((width - LABEL_WIDTH) * (seconds - start)) / (end - start);
  const label = "How likely each phoneme was over time, with the keyword's alignment outlined";
  const map = svgElement("svg", {
    class: "heat",
    viewBox: `0 -1 ${width} ${bottom + 20}`,
    role: "img",
    "aria-label": label,
  });
  rows.forEach((name, row) => {
    const band = { y: row * ROW_HEIGHT, height: ROW_HEIGHT };
    const step = (width - LABEL_WIDTH) / probabilities[name].length;
    map.append(
      svgElement(
        "text",
        { x: 0, y: band.y + 13, class: keywordPhonemes.includes(name) ? "keyword" : "" },
        name,
      ),
      svgElement("rect", { class: "row", x: LABEL_WIDTH, width: width - LABEL_WIDTH, ...band }),
      ...probabilities[name].flatMap((p, t) =>
        p < 0.02
          ? []
          : svgElement("rect", {
              class: "cell",
              x: LABEL_WIDTH + t * step,
              width: step,
              opacity: p,
              ...band,
            }),
      ),
    );
  });
  for (const step of alignment) {
    const band = { y: rows.indexOf(step.phoneme) * ROW_HEIGHT, height: ROW_HEIGHT };
    map.append(
      svgElement("rect", {
        class: "aligned",
        x: x(step.start),
        width: x(step.end) - x(step.start),
        ...band,
      }),
    );
  }
  map.append(
    svgElement("text", { x: LABEL_WIDTH, y: bottom + 15 }, timestamp(start)),
    svgElement("text", { x: width, y: bottom + 15, "text-anchor": "end" }, timestamp(end)),
  );
  return map;
}

/** @param {Explanation} explanation */
function contributionTable({ shares }) {
  const entries = Object.entries(shares).filter(([, share]) => share !== 0);
  const largest = Math.max(...entries.map(([, share]) => Math.abs(share)));
  const rows = entries
    .sort((a, b) => b[1] - a[1])
    .map(([feature, share]) => {
      const bar = element("span", { class: share < 0 ? "bar against" : "bar" });
      const size = (50 * Math.abs(share)) / largest;
      Object.assign(bar.style, { width: `${size}%`, left: `${share < 0 ? 50 - size : 50}%` });
      return element(
        "tr",
        {},
        element("th", { scope: "row" }, FEATURES[feature] ?? feature),
        element("td", { class: "number" }, share.toFixed(2)),
        element("td", { class: "bar-cell" }, bar),
      );
    });
  const headings = element(
    "tr",
    {},
    element("th", { scope: "col" }, "Feature function"),
    element("th", { scope: "col", colspan: 2 }, "Share of the score"),
  );
  return element(
    "table",
    { class: "shares" },
    element("thead", {}, headings),
    element("tbody", {}, ...rows),
  );
}

/**
 * The language in which a term was said, unless that is English.
 * @param {Hit} hit
 * @param {Term} term
 */
function languageOf(hit, term) {
  return (
    foreignLanguage(term.phonemes) ??
    (hit.language === "en" ? undefined : hit.language || undefined)
  );
}

/**
 * @param {Hit} hit
 * @param {string[]} overrides
 */
export async function open(hit, overrides) {
  body.replaceChildren("Looking…");
  dialog.showModal();
  if (hit.terms.some((term) => !term.phonemes)) {
    const why =
      "This hit was found in the text alone. Its confidence comes from how alike the spellings are, and from how sure the recogniser was.";
    return body.replaceChildren(element("p", {}, why));
  }
  try {
    const explained = await Promise.all(
      hit.terms.map((term) => api.explain(hit, term, overrides, languageOf(hit, term))),
    );
    const parts = explained.flatMap((explanation, i) => [
      element(
        "h3",
        {},
        `${hit.terms[i].term}: ${percent(explanation.confidence)} from its sound alone`,
      ),
      element(
        "p",
        { class: "quiet" },
        `Listened for ${hit.terms[i].phonemes}. Heard ${explanation.heard || "silence"}.`,
      ),
      heatMap(explanation),
      contributionTable(explanation),
    ]);
    if (hit.language && hit.language !== "en")
      parts.unshift(
        element(
          "p",
          {},
          "These figures are for English speech. The hit’s confidence corrects them for this language, and by the text.",
        ),
      );
    body.replaceChildren(...parts);
  } catch (error) {
    body.replaceChildren(element("p", { class: "error" }, cause(error)));
  }
}
