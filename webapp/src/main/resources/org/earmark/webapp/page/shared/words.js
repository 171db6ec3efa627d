// Finds words, sentences and paragraphs in a transcript.
import { between } from "./languages.js";

/** A paragraph ends at a sentence's end once it has this many words, and anywhere at twice as many. */
const PARAGRAPH_WORDS = 50;
const LONG_PAUSE_SECONDS = 2.5;
const WORDLESS_PARAGRAPH_SECONDS = 120;

/** Text without punctuation is cut at this many words on each side. */
const MAX_SENTENCE_REACH = 30;

/** @param {string} word */
function endsSentence(word) {
  return (
    /[.?!…。！？؟۔।]["'”’)」』»]*$/.test(word) &&
    !/^(Mr|Mrs|Ms|Dr|St|Prof|(\p{Lu}\.)*[A-HJ-Z])\.$/u.test(word)
  );
}

/**
 * Returns the first index at which a test holds, or the length if it never does.
 * @template T
 * @param {T[]} sorted the test fails for all items before those for which it holds
 * @param {(item: T) => boolean} test
 */
export function firstIndex(sorted, test) {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(sorted[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * Returns the words that lie mostly within a span. If there are none, it gives those that overlap it.
 * @template {Word} W
 * @param {W[]} words of one channel, in order
 * @param {{start: number, end: number}} span
 */
export function wordsIn(words, { start, end }) {
  const overlapping = words.slice(
    firstIndex(words, (word) => word.end > start),
    firstIndex(words, (word) => word.start > end),
  );
  const within = overlapping.filter((word) => {
    const middle = (word.start + word.end) / 2;
    return middle >= start && middle <= end;
  });
  return within.length ? within : overlapping;
}

/**
 * Widens some words to whole sentences.
 * @template {Word} W
 * @param {W[]} words of one channel, in order
 * @param {W[]} part
 */
export function sentenceAround(words, part) {
  if (part.length === 0) return [];
  const [from, to] = [words.indexOf(part[0]), words.indexOf(part[part.length - 1])];
  /** @param {number} i */
  const breaksAfter = (i) =>
    i < 0 ||
    i === words.length - 1 ||
    !words[i].text ||
    !words[i + 1].text ||
    endsSentence(words[i].text) ||
    words[i + 1].start - words[i].end > LONG_PAUSE_SECONDS;
  let [first, last] = [from, to];
  while (from - first < MAX_SENTENCE_REACH && !breaksAfter(first - 1)) first--;
  while (last - to < MAX_SENTENCE_REACH && !breaksAfter(last)) last++;
  return words.slice(first, last + 1);
}

/**
 * Widens some words until the first and the last have a duration. A word that could not be aligned
 * has none, so times alone cannot tell whether it is meant.
 * @template {Word} W
 * @param {W[]} words of one channel, in order
 * @param {W[]} part
 */
export function withTimedEnds(words, part) {
  let [first, last] = [words.indexOf(part[0]), words.indexOf(part[part.length - 1])];
  while (first > 0 && words[first].end <= words[first].start) first--;
  while (last < words.length - 1 && words[last].end <= words[last].start) last++;
  return words.slice(first, last + 1);
}

/** @param {Word[]} words */
export function textOf(words) {
  const texts = words.flatMap((word) => word.text || []);
  return texts.map((text, i) => (i ? between(texts[i - 1], text) : "") + text).join("");
}

/**
 * @param {Word[]} words of one channel, in order
 * @returns {Span}
 */
export function spanOf(words) {
  return { channel: words[0].channel, start: words[0].start, end: words[words.length - 1].end };
}

/**
 * @param {Passage} passage
 * @returns {Word[]} speech without text counts as one empty word
 */
export function wordsOf({ channel, start, end, words, language }) {
  if (words.length === 0) return [{ channel, start, end, text: "" }];
  return words.map(([text, start, end, correction]) => ({
    channel,
    start,
    end,
    text,
    correction,
    language,
  }));
}

/**
 * @param {Word[]} paragraph
 * @param {Word} next
 */
function endsBefore(paragraph, next) {
  const last = paragraph[paragraph.length - 1];
  const pause = next.start - last.end;
  if (last.channel !== next.channel || !last.text !== !next.text) return true;
  if (last.language !== next.language) return true;
  if (!last.text) return next.end - paragraph[0].start > WORDLESS_PARAGRAPH_SECONDS;
  if (paragraph.length >= 2 * PARAGRAPH_WORDS) return true;
  // The longer a paragraph is, the shorter the pause that ends it.
  const needed = LONG_PAUSE_SECONDS * Math.max(1 - paragraph.length / PARAGRAPH_WORDS, 0);
  return endsSentence(last.text) ? pause >= needed || !needed : pause > 2 * LONG_PAUSE_SECONDS;
}

/**
 * Groups words into paragraphs, each of one channel and language, and each either with text or without.
 * @template {Word} W
 * @param {W[]} words in reading order
 */
export function paragraphs(words) {
  /** @type {W[][]} */
  const made = [];
  for (const word of words) {
    const open = made.at(-1);
    if (open && !endsBefore(open, word)) open.push(word);
    else made.push([word]);
  }
  return made;
}
