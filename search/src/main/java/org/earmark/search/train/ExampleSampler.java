package org.earmark.search.train;

import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.indexer.Snapshot;
import org.earmark.language.Pronouncer;
import org.earmark.language.PronunciationVariant;
import org.earmark.language.UserLexicon;
import org.earmark.search.candidates.Candidates;
import org.earmark.search.candidates.Deadline;
import org.earmark.search.candidates.Depth;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.candidates.PronunciationPattern;
import org.earmark.search.candidates.SpanLoader;
import org.earmark.search.candidates.SpanMatch;
import org.earmark.search.candidates.SpanScanner;
import org.earmark.search.candidates.TrigramRetriever;
import org.earmark.spotter.Examples;
import org.earmark.spotter.Phoneme;

/**
 * Draws keywords from a reference, and searches an index for their training examples.
 *
 * @param reserved the keywords that are kept for measuring
 */
public record ExampleSampler(Set<String> reserved, int keywordsPerSet) {
  public static final int MAX_SPANS = 250;

  /** Searches only the recordings that the reference has words for. */
  public List<Examples> sample(Snapshot snapshot, ReferenceAlignment reference, int maxSpans)
      throws IOException {
    var labeller = new CandidateLabeller(reference);
    IndexSearcher searcher = snapshot.searcher();
    DocFilter labelled =
        DocFilter.ALL.narrow(
            searcher.getIndexReader(), reference.words().keySet(), (id, channel, span) -> true);
    Depth depth = Depth.of(maxSpans);
    var generator = new TrigramRetriever(searcher);
    var scanner = new SpanScanner(searcher, new Deadline(ChronoUnit.FOREVER.getDuration()));
    List<Examples> examples = new ArrayList<>();
    for (String keyword : KeywordSampler.of(reference.words().values(), keywordsPerSet, reserved)) {
      List<SpanMatch> spans = new ArrayList<>();
      for (PronunciationVariant variant : Pronouncer.pronounce(keyword, UserLexicon.EMPTY)) {
        PronunciationPattern pattern =
            PronunciationPattern.of(variant.pronunciation(), /* withBoundaries= */ false);
        Candidates candidates = generator.generate(pattern, labelled, depth);
        spans.addAll(
            new SpanLoader(searcher, pattern, Phoneme.ALL)
                .load(scanner.bestSpans(pattern, candidates, depth)));
      }
      labeller.label(keyword, spans).ifPresent(examples::add);
    }
    return examples;
  }
}
