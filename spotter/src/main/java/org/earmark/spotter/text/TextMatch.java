package org.earmark.spotter.text;

import java.util.List;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;

/**
 * The run of a transcript's words at a hit that is most like the keyword.
 *
 * @param words empty if the transcript has no word there
 * @param spelling one less the edit distance of their letters, as a share of the longer text
 * @param sound the same for their phonemes, against the nearest pronunciation
 * @param overlap the frames that the run and the hit share, as a share of the frames of either
 */
public record TextMatch(List<TranscriptWord> words, double spelling, double sound, double overlap) {
  public static final TextMatch NONE = new TextMatch(List.of(), 0, 0, 0);

  /**
   * Tries every run of the words that overlap the hit.
   *
   * @param letters the keyword's letters and digits, folded, without spaces
   * @param pronunciations at least one
   */
  public static TextMatch best(
      String letters,
      List<Pronunciation> pronunciations,
      FrameSpan hit,
      List<TranscriptWord> transcript) {
    List<TranscriptWord> near =
        transcript.stream().filter(word -> word.span().overlap(hit) > 0).toList();
    TextMatch best = NONE;
    for (int first = 0; first < near.size(); first++) {
      for (int end = first + 1; end <= near.size(); end++) {
        TextMatch next = of(letters, pronunciations, hit, near.subList(first, end));
        best = next.total() > best.total() ? next : best;
      }
    }
    return best;
  }

  /** Whether the words are spelled as the keyword is, or sound as it does. */
  public boolean isExact() {
    return spelling == 1 || sound == 1;
  }

  private double total() {
    return spelling + sound + overlap;
  }

  private static TextMatch of(
      String letters, List<Pronunciation> pronunciations, FrameSpan hit, List<TranscriptWord> run) {
    var written = new StringBuilder();
    var spoken = new StringBuilder();
    FrameSpan span = run.get(0).span();
    for (TranscriptWord word : run) {
      written.append(word.letters());
      spoken.append(columns(word.phonemes()));
      span = span.union(word.span());
    }
    double sound = 0;
    for (Pronunciation pronunciation : pronunciations) {
      sound = Math.max(sound, similarity(columns(pronunciation.phonemes()), spoken));
    }
    return new TextMatch(
        run,
        similarity(letters, written),
        sound,
        span.overlap(hit) / (double) span.union(hit).length());
  }

  private static CharSequence columns(List<Phoneme> phonemes) {
    var columns = new StringBuilder(phonemes.size());
    phonemes.forEach(phoneme -> columns.append((char) phoneme.column()));
    return columns;
  }

  /** One less Levenshtein's distance over the greater length. Zero if either is empty. */
  static double similarity(CharSequence a, CharSequence b) {
    if (a.isEmpty() || b.isEmpty()) {
      return 0;
    }
    var distance = new EditDistance(a);
    distance.append(b);
    return distance.similarity();
  }
}
