package org.earmark.spotter.text;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;

/**
 * Matches one keyword's hits with the transcript. A run of words speaks for one hit only, since
 * hits beside a right one would otherwise share its credit. Not thread-safe.
 */
public final class TextMatcher {
  private record Position(String recordingId, FrameSpan span) {}

  private final String letters;
  private final List<Pronunciation> pronunciations;
  private final Set<Position> claimed = new HashSet<>();

  /** The arguments are those of {@link TextMatch#best}. */
  public TextMatcher(String letters, List<Pronunciation> pronunciations) {
    this.letters = letters;
    this.pronunciations = pronunciations;
  }

  /** Hits must come best first. Words that are the keyword are claimed by the first hit on them. */
  public TextMatch next(String recordingId, FrameSpan hit, List<TranscriptWord> words) {
    TextMatch match = TextMatch.best(letters, pronunciations, hit, words);
    return match.isExact() && !claimed.add(new Position(recordingId, match.words().get(0).span()))
        ? TextMatch.NONE
        : match;
  }
}
