package org.earmark.search;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.earmark.acoustics.Utterance;
import org.earmark.language.PronunciationException;
import org.earmark.language.TranscriptReader;
import org.earmark.spotter.ForcedAlignment;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Segment;

/**
 * Forced alignment: finds the times of a transcript's words and phonemes, and reports where the
 * transcript and the audio do not match.
 */
public final class Aligner {
  /**
   * A gap is a mismatch if it has this many unaligned words, or {@link #MIN_MISMATCH_FRAMES} of
   * unaligned speech. Anything less is reported as a slip.
   */
  private static final int MIN_MISMATCH_WORDS = 3;

  private static final int MIN_MISMATCH_FRAMES = 2 * FrameSpan.FRAMES_PER_SECOND;

  /**
   * This many consecutive aligned words form an anchor, which ends a mismatch. Fewer would not do,
   * because short words are found by chance in any speech.
   */
  private static final int ANCHOR_WORDS = 5;

  /** Consecutive words of an anchor have fewer frames of speech than this between them. */
  private static final int ANCHOR_GAP_FRAMES = 15;

  private static final int QUOTED_WORDS = 6;

  /** A word as it is written, without the punctuation around it. Its phonemes are in order. */
  public record Word(String text, int line, List<Segment> phonemes) {
    public FrameSpan span() {
      return phonemes.get(0).span().union(phonemes.get(phonemes.size() - 1).span());
    }
  }

  /**
   * The result of an alignment.
   *
   * @param words the words that were aligned
   * @param misfits a message for each mismatch between the transcript and the speech
   * @param slips a message for each unaligned word outside those mismatches
   */
  public record Result(List<Word> words, List<String> misfits, List<String> slips) {}

  private final List<TranscriptReader.Token> tokens;
  private final List<List<Segment>> segments;

  /** The frames that the network classifies as speech. */
  private final BitSet speech = new BitSet();

  private final Result result = new Result(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());

  private Aligner(List<Utterance> utterances, List<TranscriptReader.Token> tokens) {
    this.tokens = tokens;
    var search =
        new ForcedAlignment(tokens.stream().map(TranscriptReader.Token::pronunciations).toList());
    for (Utterance utterance : utterances) {
      search.add(utterance.speech(), utterance.startFrame());
      for (int t = 0; t < utterance.speech().frames(); t++) {
        speech.set(
            utterance.startFrame() + t,
            utterance.speech().confidences().confidence(Phoneme.SIL.column(), t) < -1);
      }
    }
    segments = search.finish();
  }

  /**
   * Aligns a text with one channel's utterances, which are in order and have every column.
   *
   * @throws QueryException naming the line, if a word cannot be pronounced, or if there is none
   */
  public static Result align(List<Utterance> utterances, String transcript, Lexicon lexicon) {
    List<TranscriptReader.Token> tokens;
    try {
      tokens = TranscriptReader.read(transcript, lexicon.entries());
    } catch (PronunciationException e) {
      throw new QueryException(String.valueOf(e.getMessage()));
    }
    var aligner = new Aligner(utterances, tokens);
    aligner.findMismatches();
    return aligner.result;
  }

  /** Finds the anchors, and checks the gap between each one and the next. */
  private void findMismatches() {
    int anchorEnd = 0;
    for (int first = 0, end = 0; first < tokens.size(); first = end) {
      end = first + 1;
      while (end < tokens.size()
          && isAligned(first)
          && isAligned(end)
          && speechFrames(endOf(end - 1), startOf(end)) < ANCHOR_GAP_FRAMES) {
        end++;
      }
      if (isAligned(first) && end - first >= Math.min(ANCHOR_WORDS, tokens.size())) {
        checkGap(/* first= */ anchorEnd, /* end= */ first);
        keep(first, end);
        anchorEnd = end;
      }
    }
    checkGap(anchorEnd, tokens.size());
  }

  /** Reports the problems between two anchors, and keeps the words there unless they mismatch. */
  private void checkGap(int first, int end) {
    int from = first == 0 ? 0 : endOf(first - 1);
    int to = end == tokens.size() ? Math.max(speech.length(), from) : startOf(end);
    int unalignedFrames = speechFrames(from, to);
    int unaligned = 0;
    for (int n = first; n < end; n++) {
      unaligned += isAligned(n) ? 0 : 1;
      unalignedFrames -= isAligned(n) ? speechFrames(startOf(n), endOf(n)) : 0;
    }
    String times =
        String.format(
            Locale.ROOT,
            "from %.1f s to %.1f s",
            new FrameSpan(from, to).startSeconds(),
            new FrameSpan(from, to).endSeconds());
    if (unaligned >= MIN_MISMATCH_WORDS
        || (unaligned > 0 && unalignedFrames >= MIN_MISMATCH_FRAMES)) {
      result.misfits().add(quote(first, end) + " does not fit the audio " + times);
    } else {
      keep(first, end);
      if (unalignedFrames >= MIN_MISMATCH_FRAMES) {
        TranscriptReader.Token next = tokens.get(Math.min(end, tokens.size() - 1));
        result
            .misfits()
            .add(
                "line "
                    + next.line()
                    + ": the transcript lacks speech "
                    + times
                    + (end == tokens.size() ? ", after '" : ", before '")
                    + next.text()
                    + "'");
      }
      IntStream.range(first, end)
          .filter(n -> !isAligned(n))
          .forEach(n -> result.slips().add(quote(n, n + 1) + " was not heard " + times));
    }
  }

  private void keep(int first, int end) {
    IntStream.range(first, end)
        .filter(this::isAligned)
        .forEach(
            n ->
                result
                    .words()
                    .add(new Word(tokens.get(n).text(), tokens.get(n).line(), segments.get(n))));
  }

  private String quote(int first, int end) {
    String words =
        tokens.subList(first, Math.min(end, first + QUOTED_WORDS)).stream()
            .map(TranscriptReader.Token::text)
            .collect(joining(" "));
    return "line "
        + tokens.get(first).line()
        + ": '"
        + words
        + (end - first > QUOTED_WORDS ? " ...' (" + (end - first) + " words)" : "'");
  }

  private boolean isAligned(int word) {
    return !segments.get(word).isEmpty();
  }

  private int startOf(int word) {
    return segments.get(word).get(0).span().start();
  }

  private int endOf(int word) {
    return segments.get(word).get(segments.get(word).size() - 1).span().end();
  }

  private int speechFrames(int from, int to) {
    return speech.get(from, to).cardinality();
  }
}
