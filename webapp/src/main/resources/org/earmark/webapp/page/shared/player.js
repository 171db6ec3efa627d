// Plays a recording or a part of it: as video where the browser can, and otherwise as sound with a
// still of the moment. Only one player sounds at a time.
import * as api from "./api.js";
import { element } from "./dom.js";
import { call } from "./http.js";
import * as notice from "./notice.js";

/** The server cuts clips of up to two minutes. */
const MAX_CLIP_SECONDS = 119;
const SECONDS_BETWEEN_STILLS = 4;

/** @type {Player | undefined} */
let sounding;

export function silence() {
  sounding?.pause();
}

/** Dispatches `state` when it starts or stops, `time` as it moves, and `done` at a span's end. */
export class Player extends EventTarget {
  /** Holds the video, or the still. */
  picture = element("div", { class: "picture", hidden: "" });

  /** @type {HTMLMediaElement} */
  #media = element("audio");
  #listening = new AbortController();

  /** @type {HTMLImageElement | undefined} */
  #still;
  #stillTime = NaN;

  /** @type {RecordingDetails | undefined} */
  #recording;

  /** The time in the recording at which the loaded sound starts. */
  #offset = 0;
  #until = Infinity;
  #speed = 1;
  #frame = 0;
  #wanted = false;

  /**
   * @param {RecordingDetails} recording
   * @param {number | "all"} channel
   * @param {{clip?: Span, soundOnly?: boolean}} options `clip` is all that will be played
   */
  load(recording, channel, { clip, soundOnly = false } = {}) {
    this.unload();
    const { id, video, title } = recording;
    const asVideo = !soundOnly && video?.url && element("video").canPlayType(video.type ?? "");
    const cut = !asVideo && clip && clip.end - clip.start <= MAX_CLIP_SECONDS ? clip : undefined;
    this.#recording = recording;
    this.#offset = cut?.start ?? 0;
    this.#media = asVideo
      ? element("video", {
          playsinline: "",
          "aria-label": title,
          src: api.recordingUrl(id, "video"),
        })
      : element("audio", {
          preload: "none",
          src: cut ? api.spanUrl(id, "clip", cut) : api.recordingUrl(id, "audio", { channel }),
        });
    this.#media.controls = Boolean(asVideo) && !clip;
    this.speed = this.#speed;
    this.#still = video && !asVideo && recording.present ? this.#newStill(title) : undefined;
    this.picture.replaceChildren(this.#media, this.#still ?? "");
    this.picture.hidden = !asVideo && !this.#still;
    this.#listen(() => {
      const [time, until, wanted] = [this.time, this.#until, this.#wanted];
      this.load(recording, channel, { clip, soundOnly: true });
      this.seek(time);
      if (wanted) this.play(until);
    });
  }

  /** Stops, and frees the connection that the browser keeps open to the file. */
  unload() {
    this.pause();
    this.#listening.abort();
    this.#media.removeAttribute("src");
    this.#media.load();
    this.picture.hidden = true;
    this.dispatchEvent(new Event("state"));
  }

  get playing() {
    return !this.#media.paused;
  }

  get time() {
    return this.#offset + this.#media.currentTime;
  }

  /** @param {number} speed */
  set speed(speed) {
    this.#speed = this.#media.defaultPlaybackRate = this.#media.playbackRate = speed;
  }

  /** @param {number} seconds */
  seek(seconds) {
    const within = Math.min(seconds, this.#recording?.seconds ?? 0);
    this.#until = Infinity;
    this.#media.currentTime = Math.max(within - this.#offset, 0);
    this.#moved();
  }

  /** @param {number} until the time at which to stop */
  async play(until = Infinity) {
    const media = this.#media;
    this.#until = until;
    this.#wanted = true;
    if (media.error) {
      const { currentTime } = media;
      media.load();
      media.currentTime = currentTime;
    }
    // A file that cannot be read is reported by the error event.
    await media.play().catch((error) => {
      if (error.name === "NotAllowedError") notice.show("Press Play to start the sound.");
    });
  }

  pause() {
    this.#wanted = false;
    this.#media.pause();
  }

  /** @param {() => void} fallBack plays the sound of a video that the browser cannot decode */
  #listen(fallBack) {
    const media = this.#media;
    this.#listening = new AbortController();
    /** @type {(type: string, listener: () => void) => void} */
    const on = (type, listener) =>
      media.addEventListener(type, listener, { signal: this.#listening.signal });
    on("play", () => {
      if (sounding !== this) silence();
      sounding = this;
      this.dispatchEvent(new Event("state"));
      this.#animate();
    });
    on("pause", () => this.dispatchEvent(new Event("state")));
    on("timeupdate", () => this.#moved());
    on("ended", () => this.dispatchEvent(new Event("done")));
    on(
      "loadedmetadata",
      () => media instanceof HTMLVideoElement && !media.videoWidth && fallBack(),
    );
    on("error", () => (media instanceof HTMLVideoElement ? fallBack() : this.#reportFailure()));
  }

  /** The element reports its time only four times a second, which is too coarse for words. */
  #animate() {
    cancelAnimationFrame(this.#frame);
    if (this.playing) this.#frame = requestAnimationFrame(() => this.#animate());
    this.#moved();
  }

  #moved() {
    this.#showStill();
    this.dispatchEvent(new Event("time"));
    if (this.playing && this.time >= this.#until) {
      this.#until = Infinity;
      this.pause();
      this.dispatchEvent(new Event("done"));
    }
  }

  /** @param {string} title */
  #newStill(title) {
    const still = element("img", { alt: `A still from ${title}` });
    this.#stillTime = NaN;
    still.addEventListener("load", () => this.#showStill());
    still.addEventListener("error", () => still === this.#still && (this.picture.hidden = true));
    return still;
  }

  /** Asks for one still at a time, however fast the position changes. */
  #showStill() {
    const apart = this.playing ? SECONDS_BETWEEN_STILLS : 0.1;
    if (!this.#recording || !this.#still?.complete) return;
    if (Math.abs(this.time - this.#stillTime) < apart) return;
    this.#stillTime = this.time;
    this.#still.src = api.recordingUrl(this.#recording.id, "still", { t: this.time.toFixed(2) });
  }

  /** An audio element does not expose the server's error message, so this repeats the request. */
  async #reportFailure() {
    const { src, error } = this.#media;
    this.pause();
    this.dispatchEvent(new Event("state"));
    const problem = await call(src, { headers: { Range: "bytes=0-99" } }).then(
      () => error?.message || "the browser cannot decode the sound",
      (refused) => refused,
    );
    notice.error("Cannot play", problem);
  }
}
