package org.earmark.indexer.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.earmark.language.text.TextFolding;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;

/**
 * Times words that cannot be aligned by their sound. Runs of letters that the recogniser wrote too
 * take its times, and the letters between those share the speech evenly.
 */
final class LetterTimes {
  /** A run of so many letters is an anchor if both texts have it once. Ideographs say more each. */
  private static final int RUN_LETTERS = 5;

  private static final int RUN_IDEOGRAPHS = 3;

  /** A letter of the text, and the frame at which it starts. */
  private record Anchor(int letter, int frame) {}

  /** Each word's first letter, and then the end. */
  private final int[] starts;

  private final int[] speech;
  private final NavigableMap<Integer, Integer> frameByLetter = new TreeMap<>();
  private final BitSet matched = new BitSet();

  /**
   * Times the words.
   *
   * @param span where they lie, unless the recogniser's words say otherwise
   * @param heard the recogniser's words in and around the span, in order
   * @param speech the frames of speech there, sorted
   */
  LetterTimes(List<String> words, FrameSpan span, List<TranscriptWord> heard, int[] speech) {
    this.speech = speech;
    var letters = new StringBuilder();
    starts = new int[words.size() + 1];
    for (int n = 0; n < words.size(); n++) {
      starts[n + 1] = letters.append(TextFolding.letters(words.get(n))).length();
    }
    int run =
        letters.codePoints().anyMatch(Character::isIdeographic) ? RUN_IDEOGRAPHS : RUN_LETTERS;
    List<Anchor> anchors = longestRising(shared(letters.toString(), heard, run));
    anchors.forEach(anchor -> matched.set(anchor.letter(), anchor.letter() + run));
    frameByLetter.put(
        0, anchors.isEmpty() ? span.start() : Math.min(span.start(), anchors.get(0).frame()));
    anchors.forEach(anchor -> frameByLetter.put(anchor.letter(), anchor.frame()));
    frameByLetter.put(letters.length(), Math.max(span.end(), frameByLetter.lastEntry().getValue()));
  }

  FrameSpan span(int word) {
    int start = frameAt(starts[word], /* starting= */ true);
    return new FrameSpan(start, Math.max(start, frameAt(starts[word + 1], /* starting= */ false)));
  }

  /** Whether the recogniser wrote most of a word too. */
  boolean isHeard(int word) {
    return 2 * matched.get(starts[word], starts[word + 1]).cardinality()
        > starts[word + 1] - starts[word];
  }

  /** A pause between two letters belongs to neither, so a start and an end can differ. */
  private int frameAt(int letter, boolean starting) {
    Map.Entry<Integer, Integer> before =
        starting ? frameByLetter.floorEntry(letter) : frameByLetter.lowerEntry(letter);
    Map.Entry<Integer, Integer> after =
        before == null ? null : frameByLetter.higherEntry(before.getKey());
    if (before == null || after == null) {
      return Objects.requireNonNull(frameByLetter.get(letter));
    }
    double share = (letter - before.getKey()) / (double) (after.getKey() - before.getKey());
    int first = speechBefore(before.getValue());
    int count = speechBefore(after.getValue()) - first;
    if (count == 0) {
      return before.getValue() + (int) (share * (after.getValue() - before.getValue()));
    }
    int passed = (int) (share * count);
    return starting || passed == 0 ? speech[first + passed] : speech[first + passed - 1] + 1;
  }

  private int speechBefore(int frame) {
    int found = Arrays.binarySearch(speech, frame);
    return found < 0 ? -found - 1 : found;
  }

  /** The runs that both texts have once, in the order of the user's. */
  private static List<Anchor> shared(String letters, List<TranscriptWord> heard, int run) {
    var theirs = new StringBuilder();
    IntStream.Builder frames = IntStream.builder();
    for (TranscriptWord word : heard) {
      int count = word.letters().length();
      theirs.append(word.letters());
      IntStream.range(0, count)
          .forEach(i -> frames.add(word.span().start() + word.span().length() * i / count));
    }
    int[] frameOf = frames.build().toArray();
    Map<String, Integer> places = uniqueRuns(theirs.toString(), run);
    List<Anchor> anchors = new ArrayList<>();
    uniqueRuns(letters, run)
        .forEach(
            (text, letter) -> {
              Integer place = places.get(text);
              if (place != null) {
                anchors.add(new Anchor(letter, frameOf[place]));
              }
            });
    return anchors;
  }

  private static Map<String, Integer> uniqueRuns(String letters, int run) {
    Map<String, Integer> places = new LinkedHashMap<>();
    for (int at = 0; at + run <= letters.length(); at++) {
      places.merge(letters.substring(at, at + run), at, (first, again) -> -1);
    }
    places.values().removeIf(at -> at < 0);
    return places;
  }

  /** The longest subsequence whose frames rise, by patience sorting. */
  private static List<Anchor> longestRising(List<Anchor> anchors) {
    NavigableMap<Integer, Integer> tops = new TreeMap<>();
    int[] before = new int[anchors.size()];
    for (int n = 0; n < anchors.size(); n++) {
      int frame = anchors.get(n).frame();
      Map.Entry<Integer, Integer> lower = tops.lowerEntry(frame);
      before[n] = lower == null ? -1 : lower.getValue();
      Optional.ofNullable(tops.ceilingKey(frame)).ifPresent(tops::remove);
      tops.put(frame, n);
    }
    Deque<Anchor> rising = new ArrayDeque<>();
    for (int n = tops.isEmpty() ? -1 : tops.lastEntry().getValue(); n >= 0; n = before[n]) {
      rising.addFirst(anchors.get(n));
    }
    return List.copyOf(rising);
  }
}
