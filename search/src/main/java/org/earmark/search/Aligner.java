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

/** Times the words and the phonemes of a transcript. */
public final class Aligner {
  /** A misfit of fewer words, with less speech, is only a slip. */
  private static final int MISFIT_WORDS = 3;

  private static final int MISFIT_FRAMES = 2 * FrameSpan.FRAMES_PER_SECOND;

  /**
   * This many words in a row that fit end a misfit. Short ones are found by chance in any speech.
   */
  private static final int FITTING_WORDS = 5;

  /** A word fits if less speech than this lies between it and the one before. */
  private static final int STRAY_FRAMES = 15;

  private static final int QUOTED_WORDS = 6;

  /** A word as it is written, without the punctuation around it. Its phonemes are in order. */
  public record Word(String text, int line, List<Segment> phonemes) {
    public FrameSpan span() {
      return phonemes.get(0).span().union(phonemes.get(phonemes.size() - 1).span());
    }
  }

  /**
   * What became of a transcript.
   *
   * @param words those that were heard
   * @param misfits each says where the transcript and the speech part company
   * @param slips the same for a word or two that was not heard
   */
  public record Result(List<Word> words, List<String> misfits, List<String> slips) {}

  private final List<TranscriptReader.Token> tokens;
  private final List<List<Segment>> timed;

  /** The frames that the network takes for speech. */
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
    timed = search.finish();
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
    aligner.review();
    return aligner.result;
  }

  /** Walks from one run of fitting words to the next, and reports what lies between. */
  private void review() {
    int settled = 0;
    for (int first = 0, end = 0; first < tokens.size(); first = end) {
      end = first + 1;
      while (end < tokens.size()
          && isHeard(first)
          && isHeard(end)
          && spoken(endOf(end - 1), startOf(end)) < STRAY_FRAMES) {
        end++;
      }
      if (isHeard(first) && end - first >= Math.min(FITTING_WORDS, tokens.size())) {
        between(settled, first);
        keep(first, end);
        settled = end;
      }
    }
    between(settled, tokens.size());
  }

  /** Words between two fitting runs are kept unless they are part of a misfit. */
  private void between(int first, int end) {
    int from = first == 0 ? 0 : endOf(first - 1);
    int to = end == tokens.size() ? Math.max(speech.length(), from) : startOf(end);
    int stray = spoken(from, to);
    int unheard = 0;
    for (int n = first; n < end; n++) {
      unheard += isHeard(n) ? 0 : 1;
      stray -= isHeard(n) ? spoken(startOf(n), endOf(n)) : 0;
    }
    String times =
        String.format(
            Locale.ROOT,
            "from %.1f s to %.1f s",
            new FrameSpan(from, to).startSeconds(),
            new FrameSpan(from, to).endSeconds());
    if (unheard >= MISFIT_WORDS || (unheard > 0 && stray >= MISFIT_FRAMES)) {
      result.misfits().add(quote(first, end) + " does not fit the audio " + times);
    } else {
      keep(first, end);
      if (stray >= MISFIT_FRAMES) {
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
          .filter(n -> !isHeard(n))
          .forEach(n -> result.slips().add(quote(n, n + 1) + " was not heard " + times));
    }
  }

  private void keep(int first, int end) {
    IntStream.range(first, end)
        .filter(this::isHeard)
        .forEach(
            n ->
                result
                    .words()
                    .add(new Word(tokens.get(n).text(), tokens.get(n).line(), timed.get(n))));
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

  private boolean isHeard(int word) {
    return !timed.get(word).isEmpty();
  }

  private int startOf(int word) {
    return timed.get(word).get(0).span().start();
  }

  private int endOf(int word) {
    return timed.get(word).get(timed.get(word).size() - 1).span().end();
  }

  private int spoken(int from, int to) {
    return speech.get(from, to).cardinality();
  }
}
