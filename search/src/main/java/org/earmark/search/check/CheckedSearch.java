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
    List<Transcriber.Span> spans =
        first.hits().stream()
            .flatMap(
                hit ->
                    hit.terms().stream()
                        .map(
                            term ->
                                new Transcriber.Span(
                                    hit.recording(), term.channel(), middleOf(term))))
            .toList();
    List<String> warnings = new ArrayList<>();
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
    Answer answer = library.search(query, options);
    warnings.addAll(answer.warnings());
    return new Answer(
        answer.query(),
        answer.pronunciations(),
        answer.hits(),
        answer.more(),
        answer.cutShort(),
        warnings);
  }

  private static FrameSpan middleOf(Hit.Term term) {
    int middle = FrameSpan.ofSeconds(term.startSeconds(), term.endSeconds()).middle();
    return new FrameSpan(middle, middle + 1);
  }
}
