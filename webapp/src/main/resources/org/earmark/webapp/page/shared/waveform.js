// Draws waveforms from the levels that the index holds, so that no sound is fetched for them.
import * as api from "./api.js";
import { around } from "./clips.js";
import { element, svgElement } from "./dom.js";

const HIT_BARS = 110;

/** @param {number[]} levels from 0 to 100 */
export function bars(levels) {
  const strokes = levels.map((level, i) => {
    const height = Math.max(level, 3);
    return `M${i + 0.5} ${50 - height / 2}v${height}`;
  });
  return svgElement(
    "svg",
    { viewBox: `0 0 ${levels.length} 100`, preserveAspectRatio: "none", "aria-hidden": "true" },
    svgElement("path", { d: strokes.join("") }),
  );
}

/**
 * Places an element over a part of a waveform.
 * @param {HTMLElement} band
 * @param {{start: number, end: number}} part
 * @param {{start: number, end: number}} whole
 */
export function cover(band, part, whole) {
  const scale = 100 / (whole.end - whole.start);
  band.style.left = `${scale * (part.start - whole.start)}%`;
  band.style.width = `${scale * (part.end - part.start)}%`;
  return band;
}

/** @type {WeakMap<Element, () => void>} */
const loaders = new WeakMap();

const nearScreen = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      nearScreen.unobserve(target);
      loaders.get(target)?.();
    }
  },
  { rootMargin: "300px" },
);

/**
 * A hit's clip, with its terms marked. It is fetched when it comes into view.
 * @param {Hit} hit
 */
export function hitWaveform(hit) {
  const clip = around(hit);
  const terms = hit.terms.map((term) => cover(element("span", { class: "term" }), term, clip));
  const box = element("div", { class: "wave" }, ...terms);
  loaders.set(box, async () => {
    try {
      const { start, end } = clip;
      const { channels } = await api.waveform(hit.recording_id, { start, end, points: HIT_BARS });
      box.prepend(bars(channels[hit.channel]));
    } catch {
      box.replaceChildren(element("span", { class: "quiet" }, "The waveform cannot be read."));
    }
  });
  nearScreen.observe(box);
  return box;
}
