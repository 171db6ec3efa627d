package org.earmark.search;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.earmark.acoustics.LiveAudio;
import org.earmark.search.execution.ScoredHit;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.Spotter;
import org.earmark.spotter.SpotterModel;

/**
 * Streaming keyword spotting. A detection is reported 0.4 to 0.64 seconds after the keyword ends,
 * when the network has enough right context to be sure of the end. Not thread-safe.
 */
public final class LiveSearch implements LiveAudio.Sink {
  private static final int LOOKAHEAD_FRAMES = 20;

  /**
   * How long ago a detection may have ended. This covers two windows, because a keyword's estimated
   * end can move as more audio arrives.
   */
  private static final int MAX_AGE_FRAMES = LOOKAHEAD_FRAMES + 2 * LiveAudio.HOP_FRAMES - 4;

  /**
   * One occurrence. Times count from the stream's start.
   *
   * @param heardSeconds how much of the stream had been received when it was detected
   */
  public record Detection(
      String keyword,
      double startSeconds,
      double endSeconds,
      double confidence,
      double heardSeconds) {}

  private static final class Keyword {
    final String text;
    final List<Pronunciation> pronunciations;
    final Spotter spotter;
    final double threshold;
    final OptionalInt templateFrames;

    /** Where its last detection ended, in the stream's frames. */
    long lastReportedEnd;

    Keyword(String text, SearchOptions options, SpotterModel model) {
      this.text = text;
      templateFrames = options.templateFrames(text);
      // A template is the same whichever pronunciation it is asked for.
      pronunciations =
          Searcher.pronounce(text, options).stream()
              .map(Answer.Way::pronunciation)
              .limit(templateFrames.isPresent() ? 1 : Long.MAX_VALUE)
              .toList();
      spotter = options.spotterFor(model);
      threshold = options.minConfidence();
    }

    /** The most frames that the keyword may last. */
    int longest(Pronunciation pronunciation) {
      return templateFrames.isPresent()
          ? 3 * templateFrames.getAsInt() / 2 + 15
          : 12 * pronunciation.length() + 30;
    }
  }

  private final SpotterModel model;
  private final Predicate<Detection> sink;
  private final List<Keyword> keywords = new ArrayList<>();

  /**
   * Creates a search with no keywords yet.
   *
   * @param model the spotter weights of the model that analyses the stream
   * @param sink receives each detection, and returns whether to continue
   */
  public LiveSearch(SpotterModel model, Predicate<Detection> sink) {
    this.model = model;
    this.sink = sink;
  }

  /** Adds a word, a phrase without its quotes, or phonemes between slashes. */
  public void add(String keyword, SearchOptions options) {
    keywords.add(new Keyword(keyword, options, model));
  }

  @Override
  public boolean accept(Speech window, long startFrame, boolean last) {
    int latestEnd = window.frames() - (last ? 0 : LOOKAHEAD_FRAMES);
    boolean wanted = true;
    for (Keyword keyword : keywords) {
      int from = (int) Math.min(Math.max(keyword.lastReportedEnd - startFrame, 0), window.frames());
      for (ScoredHit detection : find(keyword, window, from)) {
        FrameSpan span = detection.span();
        boolean due = span.end() <= latestEnd && span.end() >= window.frames() - MAX_AGE_FRAMES;
        if (due
            && startFrame + span.middle() > keyword.lastReportedEnd
            && detection.confidence() >= keyword.threshold) {
          keyword.lastReportedEnd = startFrame + span.end();
          wanted &=
              sink.test(
                  new Detection(
                      keyword.text,
                      seconds(startFrame + span.start()),
                      seconds(keyword.lastReportedEnd),
                      detection.confidence(),
                      seconds(startFrame + window.frames())));
        }
      }
    }
    return wanted;
  }

  /** Returns the hits near the end of the window, best first. */
  private static List<ScoredHit> find(Keyword keyword, Speech window, int from) {
    List<ScoredHit> found = new ArrayList<>();
    for (Pronunciation pronunciation : keyword.pronunciations) {
      int earliest =
          Math.max(from, window.frames() - MAX_AGE_FRAMES - keyword.longest(pronunciation));
      for (Spotter.Detection detection :
          keyword.spotter.spot(window, pronunciation, new FrameSpan(earliest, window.frames()))) {
        var term =
            new ScoredHit.TermHit(
                keyword.text, pronunciation, 0, detection.span(), detection.confidence());
        found.add(new ScoredHit(0, "", List.of(term), detection.confidence(), false));
      }
    }
    return ScoredHit.pooled(found);
  }

  private static double seconds(long frame) {
    return frame / (double) FrameSpan.FRAMES_PER_SECOND;
  }
}
