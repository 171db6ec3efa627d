// What a hit shows first: its sentence with the matches marked, or else its waveform.
import { element } from "../shared/dom.js";
import { hitWaveform } from "../shared/waveform.js";

/**
 * @param {Hit} hit
 * @param {number} margin about how many characters to keep on each side of the matches
 */
export function sentence(hit, margin = Infinity) {
  const { context, context_matches: matches } = hit;
  if (!context) return hitWaveform(hit);
  const from = context.lastIndexOf(" ", (matches[0]?.start ?? 0) - margin) + 1;
  const to = context.indexOf(" ", (matches.at(-1)?.end ?? margin) + margin);
  const line = element("p", { class: "spoken context" }, from ? "… " : "");
  let at = from;
  for (const { term, start, end, text, differs } of matches) {
    line.append(context.slice(at, start), element("mark", {}, text));
    // A plural or another ending needs no second spelling.
    if (differs && !text.toLowerCase().startsWith(term.toLowerCase()))
      line.append(
        element("span", { class: "quiet", title: "Found by its sound" }, ` (≈\u00a0${term})`),
      );
    at = end;
  }
  line.append(to < 0 ? context.slice(at) : `${context.slice(at, to)} …`);
  return line;
}
