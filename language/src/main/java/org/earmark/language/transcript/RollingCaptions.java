package org.earmark.language.transcript;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Removes the words that a cue repeats from the one before. Live and automatic captions scroll, so
 * each line is shown two or three times. People repeat themselves too, so this is done only to a
 * file in which many cues scroll.
 */
final class RollingCaptions {
  /** A cue that is shown for less than this only holds the screen between two others. */
  private static final double FLASH_SECONDS = 0.1;

  /** The same text after a longer pause than this was said again. */
  private static final double MAX_GAP_SECONDS = 0.5;

  /** A file scrolls if one in this many of its cues does. */
  private static final int CUES_PER_SCROLL = 4;

  /** Longer cues are paragraphs, which do not scroll. */
  private static final int MAX_WORDS = 100;

  private record Shown(CueParser.Block block, List<String> words, Set<Integer> lineStarts) {}

  private RollingCaptions() {}

  static void removeRepeats(List<CueParser.Block> blocks, List<String> lines) {
    List<Shown> cues =
        blocks.stream()
            .map(block -> shown(block, lines))
            .filter(cue -> !cue.words().isEmpty())
            .toList();
    int[] repeated = new int[cues.size()];
    int scrolls = 0;
    int scrolledWords = 0;
    for (int n = 1; n < cues.size(); n++) {
      Shown cue = cues.get(n);
      repeated[n] = overlap(cues.get(n - 1), cue);
      boolean flash = cue.block().endSeconds() - cue.block().startSeconds() < FLASH_SECONDS;
      if (repeated[n] > 0 && (repeated[n] < cue.words().size() || flash)) {
        scrolls++;
        scrolledWords += repeated[n];
      }
    }
    boolean rolling = scrolledWords > 1 && CUES_PER_SCROLL * scrolls >= cues.size() - 1;
    for (int n = 1; n < cues.size(); n++) {
      Shown before = cues.get(n - 1);
      Shown cue = cues.get(n);
      double gap = cue.block().startSeconds() - before.block().endSeconds();
      boolean same = cue.words().equals(before.words());
      // Joined stream segments each hold the cue that spans their join.
      boolean copy = same && cue.block().startSeconds() == before.block().startSeconds();
      if (copy || (rolling && !(same && gap > MAX_GAP_SECONDS))) {
        dropWords(cue.block(), copy ? cue.words().size() : repeated[n], lines);
      }
    }
  }

  private static Shown shown(CueParser.Block block, List<String> lines) {
    List<String> words = new ArrayList<>();
    Set<Integer> lineStarts = new HashSet<>();
    for (int line : block.textLines()) {
      lineStarts.add(words.size());
      words.addAll(words(lines.get(line)));
    }
    return new Shown(block, words, lineStarts);
  }

  /** How many words end one cue and start the next. One word counts only if it is a whole line. */
  private static int overlap(Shown before, Shown cue) {
    int size = before.words().size();
    for (int count = Math.min(MAX_WORDS, Math.min(size, cue.words().size())); count > 0; count--) {
      if ((count > 1 || before.lineStarts().contains(size - 1))
          && before.words().subList(size - count, size).equals(cue.words().subList(0, count))) {
        return count;
      }
    }
    return 0;
  }

  private static void dropWords(CueParser.Block block, int count, List<String> lines) {
    int left = count;
    for (int line : block.textLines()) {
      List<String> words = words(lines.get(line));
      int dropped = Math.min(left, words.size());
      lines.set(line, String.join(" ", words.subList(dropped, words.size())));
      left -= dropped;
    }
  }

  private static List<String> words(String line) {
    return line.isEmpty() ? List.of() : List.of(line.split(" "));
  }
}
