package org.earmark.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.earmark.acoustics.LiveAudio;
import org.earmark.search.execution.ScoredHit;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.Spotter;
import org.earmark.spotter.SpotterModel;

/**
 * Watches a stream for keywords. A detection is given as soon as enough has been heard after it for
 * the network to be sure of its end: from 0.4 to 0.64 seconds. Not thread-safe.
 */
public final class LiveSearch implements LiveAudio.Sink {
  private static final int SETTLED_FRAMES = 20;

  /** A keyword's end may move as more is heard, so it gets a second look. */
  private static final int FRESH_FRAMES = SETTLED_FRAMES + 2 * LiveAudio.HOP_FRAMES - 4;

  /**
   * One occurrence. Times count from the stream's start.
   *
   * @param heardSeconds how much of the stream had come when it was found
   */
  public record Detection(
      String keyword,
      double startSeconds,
      double endSeconds,
      double confidence,
      double heardSeconds) {}

  private static final class Keyword {
    final String text;
    final List<Pronunciation> ways;
    final Spotter spotter;
    final double threshold;

    /** Where its last detection ended, in the stream's frames. */
    long reported;

    Keyword(String text, SearchOptions options, SpotterModel model) {
      this.text = text;
      ways = Searcher.pronounce(text, options).stream().map(Answer.Way::pronunciation).toList();
      spotter = options.spotterConfig(model).spotter();
      threshold = options.minConfidence();
    }
  }

  private final SpotterModel model;
  private final Predicate<Detection> sink;
  private final List<Keyword> keywords = new ArrayList<>();

  /** The model is that of the analyser. The sink says whether to go on. */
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
    int latestEnd = window.frames() - (last ? 0 : SETTLED_FRAMES);
    boolean wanted = true;
    for (Keyword keyword : keywords) {
      int from = (int) Math.min(Math.max(keyword.reported - startFrame, 0), window.frames());
      for (ScoredHit seen : find(keyword, window, from)) {
        FrameSpan span = seen.span();
        boolean due = span.end() <= latestEnd && span.end() >= window.frames() - FRESH_FRAMES;
        if (due
            && startFrame + span.middle() > keyword.reported
            && seen.confidence() >= keyword.threshold) {
          keyword.reported = startFrame + span.end();
          wanted &=
              sink.test(
                  new Detection(
                      keyword.text,
                      seconds(startFrame + span.start()),
                      seconds(keyword.reported),
                      seen.confidence(),
                      seconds(startFrame + window.frames())));
        }
      }
    }
    return wanted;
  }

  /** The places near the window's end, the best first. */
  private static List<ScoredHit> find(Keyword keyword, Speech window, int from) {
    List<ScoredHit> found = new ArrayList<>();
    for (Pronunciation way : keyword.ways) {
      int earliest = Math.max(from, window.frames() - FRESH_FRAMES - 12 * way.length() - 30);
      for (Spotter.Detection seen :
          keyword.spotter.spot(window, way, new FrameSpan(earliest, window.frames()))) {
        var spot = new ScoredHit.TermHit(keyword.text, way, 0, seen.span(), seen.confidence());
        found.add(new ScoredHit(0, "", List.of(spot), seen.confidence(), false));
      }
    }
    return ScoredHit.pooled(found);
  }

  private static double seconds(long frame) {
    return frame / (double) FrameSpan.FRAMES_PER_SECOND;
  }
}
