import * as urlState from "./url-state.js";
import * as api from "./api.js";
import { button, element, status } from "./dom.js";
import { timestamp, percent } from "./format.js";
import * as marks from "./marks.js";
import * as playback from "./playback.js";
import { sentence } from "./sentence.js";
import { Waveform } from "./waveform.js";
import * as explanation from "./explanation.js";

/** From this confidence on, a hit is more likely right than wrong. */
const LIKELY = 0.5;

/** One hit in the list, with its marker for the timeline. */
export class HitRow {
  /**
   * @param {Hit} hit
   * @param {(row: HitRow) => void} choose makes a row the current one
   */
  constructor(hit, choose) {
    this.hit = hit;
    this.key = marks.hitId(hit);
    this.choose = choose;
    this.playButton = button(timestamp(hit.start), () => this.toggle(), {
      class: "play",
      "aria-label": `Play ${timestamp(hit.start)}`,
      "aria-pressed": "false",
    });
    this.right = button("Right", () => this.mark("right"));
    this.wrong = button("Wrong", () => this.mark("wrong"), { class: "wrong" });
    this.similarButton = button("Find alike", () => this.findSimilar(), {
      title: "Search for this sound. Drag over the waveform to choose another stretch.",
    });
    this.waveform = new Waveform(hit, {
      onPlaying: (playing) => (this.playButton.ariaPressed = String(playing)),
      onSelected: () => (this.similarButton.textContent = "Find selection"),
    });
    this.marker = element("span");
    this.marker.addEventListener("click", () => this.visit());
    this.item = this.#layOut();
    this.item.addEventListener("focusin", () => choose(this));
    this.showMark();
  }

  #layOut() {
    const { hit } = this;
    const likely = hit.confidence >= LIKELY;
    const playOn = () =>
      playback.playRecording(
        hit.recording_id,
        hit.recording,
        hit.channel,
        Math.max(hit.start - 1, 0),
      );
    const notes = [
      hit.channel > 0 ? `Channel ${hit.channel}.` : "",
      hit.terms.length > 1
        ? `${hit.terms.map((term) => `${term.term} ${timestamp(term.start)}`).join(", ")}.`
        : "",
    ].filter(Boolean);
    return element(
      "li",
      { class: likely ? "hit" : "hit unlikely" },
      this.playButton,
      element(
        "span",
        { class: "confidence" },
        percent(hit.confidence),
        element("small", {}, likely ? " likely" : " unsure"),
      ),
      this.waveform.box,
      element(
        "div",
        { class: "actions" },
        this.right,
        this.wrong,
        button("Why", () => this.explain()),
        this.similarButton,
        button("Play on", playOn, { title: "Play the whole recording from here" }),
      ),
      ...(hit.context ? [element("p", { class: "context" }, ...sentence(hit))] : []),
      ...(notes.length ? [element("p", { class: "context quiet" }, notes.join(" "))] : []),
    );
  }

  /** Brings the row into view and plays it. */
  visit() {
    this.playButton.focus();
    this.choose(this);
    this.waveform.play();
  }

  toggle() {
    if (this.playButton.ariaPressed === "true") playback.stop();
    else this.visit();
  }

  /** @param {string} verdict "right" or "wrong"; repeating the current mark clears it */
  mark(verdict) {
    marks.set(this.hit, marks.of(this.hit) === verdict ? "" : verdict);
    this.showMark();
  }

  showMark() {
    this.right.ariaPressed = String(marks.of(this.hit) === "right");
    this.wrong.ariaPressed = String(marks.of(this.hit) === "wrong");
  }

  explain() {
    explanation.open(this.hit, urlState.current().say);
  }

  async findSimilar() {
    try {
      const { phonemes } = await api.recogniseSpan(
        this.hit.recording_id,
        this.waveform.selection ?? this.hit,
      );
      urlState.search({ q: `/${phonemes}/` });
    } catch (error) {
      status.showError("Cannot search for this sound", error);
    }
  }

  /** @param {boolean} isCurrent */
  setCurrent(isCurrent) {
    this.item.ariaCurrent = isCurrent ? "true" : null;
    this.marker.classList.toggle("current", isCurrent);
  }

  dispose() {
    this.waveform.dispose();
  }
}
