import assert from "node:assert/strict";
import { test } from "node:test";
import {
  paragraphs,
  sentenceAround,
  textOf,
  withTimedEnds,
  wordsIn,
} from "../../main/resources/org/earmark/webapp/page/shared/words.js";

/** Each word lasts a second. */
const said = (text) =>
  text.split(" ").map((text, i) => ({ channel: 0, start: i, end: i + 1, text }));

test("a span holds the words that lie mostly within it", () => {
  const words = said("a b c d");
  assert.equal(textOf(wordsIn(words, { start: 0.9, end: 3.1 })), "b c");
  assert.equal(textOf(wordsIn(words, { start: 2, end: 2 })), "c");
  assert.equal(textOf(wordsIn(words, { start: 5, end: 6 })), "");
});

test("a sentence does not end at a title or an initial", () => {
  const words = said("So did I. Then Mr. J. Dashwood left the U.S. again! Why?");
  assert.equal(
    textOf(sentenceAround(words, [words[6]])),
    "Then Mr. J. Dashwood left the U.S. again!",
  );
});

test("text without punctuation gives a sentence of limited length", () => {
  const words = said("la ".repeat(500).trim());
  assert.equal(sentenceAround(words, [words[250]]).length, 61);
});

test("a paragraph ends at a pause, a change of channel, and where the text ends", () => {
  const words = [
    [0, 0, "One."],
    [0, 1, "Two."],
    [0, 5, "Three."],
    [1, 6, "Four."],
    [1, 7, ""],
    [1, 40, ""],
  ].map(([channel, start, text]) => ({ channel, start, end: start + 1, text }));
  assert.deepEqual(paragraphs(words).map(textOf), ["One. Two.", "Three.", "Four.", ""]);
});

test("a long paragraph ends with a sentence, or else at twice the usual length", () => {
  const sizes = (text) => paragraphs(said(text.trim())).map((words) => words.length);
  assert.deepEqual(sizes("one two three four five six seven. ".repeat(10)), [56, 14]);
  assert.deepEqual(sizes("la ".repeat(130)), [100, 30]);
});

test("a word without a duration is corrected together with its timed neighbours", () => {
  const words = said("But the notebooks of Professor Z").map((word, i) =>
    i === 2 || i === 3 ? { ...word, start: 2, end: 2 } : word,
  );
  assert.equal(textOf(withTimedEnds(words, [words[2]])), "the notebooks of Professor");
  assert.equal(textOf(withTimedEnds(words, [words[4]])), "Professor");
});
