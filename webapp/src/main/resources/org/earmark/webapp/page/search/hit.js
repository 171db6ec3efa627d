import * as marks from "../notes/marks.js";
import * as clips from "../shared/clips.js";
import { element, facts } from "../shared/dom.js";
import { LIKELY, clock, confidence } from "../shared/format.js";
import { unlessEnglish } from "../shared/languages.js";
import * as urlState from "../shared/url-state.js";
import { sentence } from "./sentence.js";

/** One hit in the list. */
export class HitRow {
  #markLabel = element("strong", { class: "verdict" });

  /**
   * @param {Hit} hit
   * @param {Query} query
   */
  constructor(hit, { q, min, say, inflections }) {
    this.hit = hit;
    this.key = marks.hitId(hit);
    this.address = urlState.placeAddress({ ...hit, end: 0 }, { find: q, min, say, inflections });
    this.playButton = clips.playButton(clips.around(hit), hit.start);
    const text = sentence(hit);
    text.id = `said-${this.key}`;
    if (hit.context) this.playButton.setAttribute("aria-describedby", text.id);
    const about = facts(
      element("a", { href: this.address, title: hit.recording }, hit.title),
      hit.date,
      `at ${clock(hit.start)}`,
      hit.channel > 0 ? `channel ${hit.channel}` : "",
      unlessEnglish(hit.language ? [hit.language] : []),
      confidence(hit.confidence),
      hit.context_doubtful ? "the text may not fit the sound" : "",
    );
    about.append(this.#markLabel);
    this.item = element(
      "li",
      { class: hit.confidence >= LIKELY ? "hit" : "hit unlikely" },
      this.playButton,
      text,
      about,
    );
    this.showMark();
  }

  play() {
    clips.play(clips.around(this.hit), this.playButton);
  }

  showMark() {
    const mark = marks.of(this.hit);
    this.item.dataset.mark = mark;
    this.#markLabel.textContent = mark && `Marked ${mark}`;
  }
}
