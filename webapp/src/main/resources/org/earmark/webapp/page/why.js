// "Why this hit": what the network heard, where the keyword was laid over it, and what counted.
import * as api from "./api.js";
import { byId, element, shape } from "./dom.js";
import { clock, percent } from "./format.js";

const LABEL_WIDTH = 76;
const ROW_HEIGHT = 18;

/** A phoneme that is not the keyword's gets a row if it is ever this likely. */
const RIVAL_PROBABILITY = 0.25;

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

const dialog = byId("why", HTMLDialogElement);
const body = byId("why-body", HTMLElement);

/** @param {Reasons} reasons */
function heatMap({ alignment, probabilities, start, end }) {
  const own = alignment.map((step) => step.phoneme);
  const rivals = Object.keys(probabilities).filter(
    (name) => Math.max(...probabilities[name]) >= RIVAL_PROBABILITY,
  );
  const rows = [...new Set([...own, ...rivals.filter((name) => name !== "boundary"), "boundary"])];
  const width = Math.max(body.clientWidth, 280);
  const bottom = rows.length * ROW_HEIGHT;
  /** @param {number} seconds */
  const x = (seconds) => LABEL_WIDTH + ((width - LABEL_WIDTH) * (seconds - start)) / (end - start);
  const label = "How likely each phoneme was over time, with the keyword's alignment outlined";
  const map = shape("svg", {
    class: "heat",
    viewBox: `0 -1 ${width} ${bottom + 20}`,
    role: "img",
    "aria-label": label,
  });
  rows.forEach((name, row) => {
    const band = { y: row * ROW_HEIGHT, height: ROW_HEIGHT };
    const step = (width - LABEL_WIDTH) / probabilities[name].length;
    map.append(
      shape("text", { x: 0, y: band.y + 13, class: own.includes(name) ? "own" : "" }, name),
      shape("rect", { class: "row", x: LABEL_WIDTH, width: width - LABEL_WIDTH, ...band }),
      ...probabilities[name].flatMap((p, t) =>
        p < 0.02
          ? []
          : shape("rect", {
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
      shape("rect", {
        class: "aligned",
        x: x(step.start),
        width: x(step.end) - x(step.start),
        ...band,
      }),
    );
  }
  map.append(
    shape("text", { x: LABEL_WIDTH, y: bottom + 15 }, clock(start)),
    shape("text", { x: width, y: bottom + 15, "text-anchor": "end" }, clock(end)),
  );
  return map;
}

/** @param {Reasons} reasons */
function shareTable({ shares }) {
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
 * @param {Hit} hit
 * @param {string[]} say
 */
export async function open(hit, say) {
  body.replaceChildren("Looking…");
  dialog.showModal();
  try {
    const explained = await Promise.all(hit.terms.map((term) => api.why(hit, term, say)));
    const parts = explained.flatMap((reasons, i) => [
      element(
        "h3",
        {},
        `${hit.terms[i].term}: ${percent(reasons.confidence)} from its sound alone`,
      ),
      element(
        "p",
        { class: "quiet" },
        `Listened for ${hit.terms[i].phonemes}. Heard ${reasons.heard || "silence"}.`,
      ),
      heatMap(reasons),
      shareTable(reasons),
    ]);
    body.replaceChildren(...parts);
  } catch (error) {
    body.replaceChildren(
      element("p", { class: "error" }, error instanceof Error ? error.message : String(error)),
    );
  }
}
