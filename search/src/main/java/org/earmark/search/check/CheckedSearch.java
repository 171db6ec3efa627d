package org.earmark.search.check;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.earmark.indexer.Causes;
import org.earmark.indexer.transcription.Transcriber;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.search.Library;
import org.earmark.search.SearchOptions;
import org.earmark.spotter.FrameSpan;

/** Searches, gives the speech around the best hits its second pass, and searches again. */
public final class CheckedSearch {
  /** How many hits are checked. */
  private static final int HITS = 20;

  /**
   * The second pass can lift a hit from below the wanted confidence, but seldom from below this.
   */
  private static final double MIN_CONFIDENCE = 0.01;

  /** A hit that is still without text is checked again if it is this likely. */
  private static final double MIN_RECHECKED_CONFIDENCE = 0.5;

  /** As {@link Transcriber#transcribeNow}. */
  public interface Checker {
    Map<String, String> transcribeNow(List<Transcriber.Span> spans) throws IOException;
  }

  private CheckedSearch() {}

  /**
   * Checks the first hits of the options' page. If that fails, the answer says so, and still has
   * its hits.
   */
  public static Answer search(Library library, Checker checker, String query, SearchOptions options)
      throws IOException {
    Answer first =
        library.search(
            query,
            options
                .withLimit(Math.min(options.limit(), HITS))
                .withMinConfidence(Math.min(options.minConfidence(), MIN_CONFIDENCE)));
    List<String> warnings = new ArrayList<>();
    check(first.hits(), checker, warnings);
    Answer answer = library.search(query, options);
    // Whisper skips some of the excerpts that share a window, and a good hit must not stay unread.
    List<Hit> skipped =
        answer.hits().stream()
            .limit(HITS)
            .filter(hit -> hit.confidence() >= MIN_RECHECKED_CONFIDENCE && hit.context().isEmpty())
            .toList();
    if (warnings.isEmpty() && !skipped.isEmpty()) {
      check(skipped, checker, warnings);
      answer = library.search(query, options);
    }
    warnings.addAll(answer.warnings());
    return new Answer(
        answer.query(),
        answer.pronunciations(),
        answer.hits(),
        answer.more(),
        answer.cutShort(),
        warnings,
        answer.counts());
  }

  private static void check(List<Hit> hits, Checker checker, List<String> warnings)
      throws InterruptedIOException {
    List<Transcriber.Span> spans = new ArrayList<>();
    for (Hit hit : hits) {
      for (Hit.Term term : hit.terms()) {
        FrameSpan frames = FrameSpan.ofSeconds(term.startSeconds(), term.endSeconds());
        spans.add(
            new Transcriber.Span(
                hit.recording(), term.channel(), frames, hit.confidence() >= MIN_CONFIDENCE));
      }
    }
    try {
      if (!spans.isEmpty()) {
        checker
            .transcribeNow(spans)
            .forEach(
                (name, cause) ->
                    warnings.add("The hits in " + name + " were not checked: " + cause));
      }
    } catch (InterruptedIOException e) {
      throw e;
    } catch (IOException e) {
      warnings.add("The hits were not checked: " + Causes.withFile(e));
    }
  }
}
