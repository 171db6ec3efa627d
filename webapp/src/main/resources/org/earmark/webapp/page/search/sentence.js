// What a hit shows first: its sentence with the matches marked, or else its waveform.
import { element } from "../shared/dom.js";
import { isolated, textAttributes } from "../shared/languages.js";
import { hitWaveform } from "../shared/waveform.js";

/**
 * The nearest index in a text that does not split a character.
 * @param {string} text
 * @param {number} index
 */
function edge(text, index) {
  const inside = Math.max(0, Math.min(Math.round(index), text.length));
  return /^[\udc00-\udfff]/.test(text.slice(inside)) ? inside - 1 : inside;
}

/**
 * @param {Hit} hit
 * @param {number} margin about how many characters to keep on each side of the matches
 */
export function sentence(hit, margin = Infinity) {
  const { context, context_matches: matches } = hit;
  if (!context) return hitWaveform(hit);
  const [first, last] = [matches[0]?.start ?? 0, matches.at(-1)?.end ?? margin];
  // Text without spaces is cut between any two characters, which are twice as wide.
  const spaced = context.includes(" ");
  const from = spaced
    ? context.lastIndexOf(" ", first - margin) + 1
    : edge(context, first - margin / 2);
  const to = spaced ? context.indexOf(" ", last + margin) : edge(context, last + margin / 2);
  const attributes = { class: "spoken context", ...textAttributes(context, hit.language) };
  const line = element("p", attributes, from ? "… " : "");
  let at = from;
  for (const { term, start, end, text, differs } of matches) {
    line.append(context.slice(at, start), element("mark", {}, text));
    // A plural or another ending needs no second spelling.
    if (differs && !text.toLowerCase().startsWith(term.toLowerCase()))
      line.append(
        element(
          "span",
          {
            class: "quiet",
            title: hit.terms[0].phonemes ? "Found by its sound" : "Found by a similar spelling",
          },
          ` (≈\u00a0${isolated(term)})`,
        ),
      );
    at = end;
  }
  line.append(to < 0 || to === context.length ? context.slice(at) : `${context.slice(at, to)} …`);
  return line;
}
