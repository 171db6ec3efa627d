// A recording's transcript, with an element for each word.
import { element } from "../shared/dom.js";
import { clock } from "../shared/format.js";
import { between, textAttributes } from "../shared/languages.js";
import * as urlState from "../shared/url-state.js";
import { firstIndex, paragraphs, textOf, wordsIn, wordsOf } from "../shared/words.js";

/** The browser lays out only the blocks near the screen, so a long recording opens quickly. */
const PARAGRAPHS_IN_BLOCK = 12;

/** Rough sizes, by which the scroll bar allows for the blocks that are not yet laid out. */
const WORD_PIXELS = 50;
const LINE_PIXELS = 29;

/** @typedef {Word & {node: HTMLElement}} ShownWord */

/** @param {Passage} passage */
const keyOf = ({ channel, start }) => `${channel} ${start}`;

/**
 * @param {Passage} passage
 * @returns {ShownWord[]}
 */
function shownWords(passage) {
  return wordsOf(passage).map((word) => {
    const node = document.createElement("span");
    node.textContent = word.text || "[no text]";
    if (!word.text) node.className = "wordless";
    else if (word.correction) Object.assign(node, { className: "corrected", title: "Corrected" });
    else if (passage.doubtful)
      Object.assign(node, { className: "doubtful", title: "This text may not fit the sound" });
    return Object.assign(word, { node });
  });
}

/**
 * Every word has a text node after it, even an empty one, which goes when the word is replaced.
 * @param {Word[]} words
 * @param {number} i
 */
function spaceAfter(words, i) {
  return document.createTextNode(between(words[i].text, (words[i + 1] ?? words[i]).text));
}

export class Transcript {
  /** @type {ShownWord[]} in reading order */
  words = [];

  /** @type {ShownWord[][]} for each channel, in order of time */
  channels = [];

  /** @type {Map<string, ShownWord[]>} in reading order */
  #passages;

  /** @type {Map<string, {spans: Span[], words: ShownWord[]}>} by class name */
  #highlights = new Map();

  /**
   * @param {HTMLElement} box
   * @param {RecordingDetails} recording
   * @param {Passage[]} passages
   */
  constructor(box, recording, passages) {
    this.box = box;
    this.recording = recording;
    this.hasText = passages.some((passage) => passage.words.length > 0);
    this.sources = [...new Set(passages.flatMap((passage) => passage.source || []))];
    this.#passages = new Map(passages.map((passage) => [keyOf(passage), shownWords(passage)]));
    this.#index();
    const groups = paragraphs(this.words);
    const wordsInLine = Math.max(box.clientWidth - 60, 200) / WORD_PIXELS;
    const blocks = [];
    for (let i = 0; i < groups.length; i += PARAGRAPHS_IN_BLOCK) {
      const part = groups.slice(i, i + PARAGRAPHS_IN_BLOCK);
      const block = element(
        "div",
        { class: "block" },
        ...part.map((words) => this.#paragraph(words)),
      );
      const height = LINE_PIXELS * (part.flat().length / wordsInLine + part.length);
      block.style.containIntrinsicBlockSize = `auto ${Math.round(height)}px`;
      blocks.push(block);
    }
    box.replaceChildren(...blocks);
  }

  /** @param {ShownWord[]} words */
  #paragraph(words) {
    const { channel, start } = words[0];
    const href = urlState.address({ recording: this.recording.id, t: start, channel });
    // Hundreds of these must not stand between the transcript and the next control.
    const gutter = element(
      "div",
      { class: "when" },
      element("a", { href, tabindex: -1 }, clock(start)),
    );
    if (this.recording.channels > 1) gutter.append(element("span", {}, `Channel ${channel}`));
    const attributes = textAttributes(textOf(words), words[0].language);
    const text = element("p", { class: "spoken words", ...attributes });
    words.forEach(({ node }, i) => text.append(node, spaceAfter(words, i)));
    return element("div", { class: channel % 2 ? "paragraph odd" : "paragraph" }, gutter, text);
  }

  #index() {
    this.words = [...this.#passages.values()].flat();
    this.channels = Array.from({ length: this.recording.channels }, (_, channel) =>
      this.words.filter((word) => word.channel === channel).sort((a, b) => a.start - b.start),
    );
  }

  /**
   * Shows newer versions of some passages. Each new word takes the place of the old one at its
   * time, so the paragraphs stay as they are under the reader's eyes.
   * @param {Passage[]} passages
   */
  replace(passages) {
    for (const passage of passages) {
      const old = this.#passages.get(keyOf(passage));
      if (!old) continue;
      const words = shownWords(passage);
      for (const [i, { node, start }] of words.entries())
        old[
          Math.min(
            firstIndex(old, (word) => word.end > start),
            old.length - 1,
          )
        ].node.before(node, spaceAfter(words, i));
      for (const { node } of old) {
        node.nextSibling?.remove();
        node.remove();
      }
      this.#passages.set(keyOf(passage), words);
    }
    this.#index();
    for (const [name, { spans }] of this.#highlights) this.highlight(name, spans);
  }

  /**
   * Returns the word being said at a time, or else the last one before it.
   * @param {number} time
   * @param {number} preferred the channel to follow where two people speak at once
   * @returns {ShownWord | undefined}
   */
  wordAt(time, preferred) {
    // Players and addresses round times, which must not move them to the word before.
    const latest = this.channels.flatMap(
      (words) => words[firstIndex(words, (word) => word.start > time + 0.015) - 1] ?? [],
    );
    const own = latest.find((word) => word.channel === preferred && word.end > time);
    return own ?? latest.sort((a, b) => b.end - a.end)[0];
  }

  /** @param {Span} span */
  wordsIn(span) {
    return wordsIn(this.channels[span.channel] ?? [], span);
  }

  /** @param {EventTarget | null} node */
  wordOf(node) {
    return this.words.find((word) => word.node === node);
  }

  /** Returns the selected words that are on the same channel as the first. */
  selected() {
    const selection = getSelection();
    if (!selection?.rangeCount || selection.isCollapsed) return [];
    const range = selection.getRangeAt(0);
    /** @type {(word: ShownWord, offset: number) => number} */
    const side = ({ node }, offset) => range.comparePoint(node.childNodes[0], offset);
    const words = this.words.slice(
      firstIndex(this.words, (word) => side(word, word.node.textContent.length - 1) >= 0),
      firstIndex(this.words, (word) => side(word, 1) > 0),
    );
    return words.filter((word) => word.channel === words[0].channel);
  }

  /**
   * Gives a class to the words in some spans, and to no others.
   * @param {string} name
   * @param {Span[]} spans
   */
  highlight(name, spans) {
    this.#highlights.get(name)?.words.forEach((word) => word.node.classList.remove(name));
    const words = spans.flatMap((span) => this.wordsIn(span));
    words.forEach((word) => word.node.classList.add(name));
    this.#highlights.set(name, { spans, words });
  }

  /** @param {Span} span */
  paragraphAt({ channel, start }) {
    return (this.wordAt(start, channel) ?? this.words[0])?.node.closest(".paragraph") ?? this.box;
  }
}
