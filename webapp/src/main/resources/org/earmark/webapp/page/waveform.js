import * as api from "./api.js";
import { element, status } from "./dom.js";
import * as playback from "./playback.js";

const LEAD_SECONDS = 1;
const TAIL_SECONDS = 1.5;
const MAX_CLIP_SECONDS = 120;

/** @param {string} name */
function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}

/** A hit's clip, drawn with its terms marked. It is fetched when it comes into view. */
export class Waveform {
  /** @type {Surfer | undefined} */
  #surfer;

  /** @type {Region | undefined} */
  #dragged;

  /**
   * @param {Hit} hit
   * @param {{onPlaying: (playing: boolean) => void, onSelected: () => void}} listeners
   */
  constructor(hit, listeners) {
    this.hit = hit;
    this.listeners = listeners;
    this.start = Math.max(hit.start - LEAD_SECONDS, 0);
    const end = Math.min(hit.end + TAIL_SECONDS, this.start + MAX_CLIP_SECONDS - 1);
    this.url = api.spanUrl(hit.recording_id, "clip", {
      channel: hit.channel,
      start: this.start,
      end,
    });
    this.box = element("div", { class: "wave" });
    this.observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && this.#load(),
      { rootMargin: "300px" },
    );
    this.observer.observe(this.box);
  }

  /** The span that the user selected by dragging, in seconds from the start of the recording. */
  get selection() {
    const region = this.#dragged;
    return (
      region && {
        channel: this.hit.channel,
        start: this.start + region.start,
        end: this.start + region.end,
      }
    );
  }

  async play() {
    const surfer = this.#load();
    playback.claim(() => surfer.pause());
    try {
      await surfer.play(0);
    } catch (error) {
      if (error instanceof DOMException && error.name === "AbortError") return;
      this.listeners.onPlaying(false);
      status.showError("Cannot play", await playback.failureCause(this.url, error));
    }
  }

  dispose() {
    this.observer.disconnect();
    this.#surfer?.pause();
    this.#surfer?.destroy();
  }

  #load() {
    if (this.#surfer) return this.#surfer;
    const surfer = WaveSurfer.create({
      container: this.box,
      backend: "MediaElement",
      height: 48,
      normalize: true,
      responsive: true,
      hideScrollbar: true,
      cursorWidth: 0,
      waveColor: colour("--wave"),
      progressColor: colour("--accent"),
      plugins: [
        WaveSurfer.regions.create({ dragSelection: { slop: 3 }, color: `${colour("--accent")}40` }),
      ],
    });
    this.#surfer = surfer;
    surfer.on("ready", () => this.#markTerms(surfer));
    surfer.on("play", () => this.listeners.onPlaying(true));
    surfer.on("pause", () => this.listeners.onPlaying(false));
    surfer.on("region-update-end", (region) => {
      if (region !== this.#dragged) this.#dragged?.remove();
      this.#dragged = region;
      this.listeners.onSelected();
    });
    surfer.on("error", () =>
      this.box.replaceChildren(element("span", { class: "quiet" }, "The sound cannot be read.")),
    );
    surfer.load(this.url);
    return surfer;
  }

  /** @param {Surfer} surfer */
  #markTerms(surfer) {
    for (const { start, end } of this.hit.terms) {
      const span = { start: start - this.start, end: end - this.start };
      surfer.addRegion({
        ...span,
        drag: false,
        resize: false,
        showTooltip: false,
        color: `${colour("--mark")}44`,
      });
    }
  }
}
