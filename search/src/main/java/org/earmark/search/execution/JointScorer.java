package org.earmark.search.execution;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.earmark.search.candidates.SpanMatch;
import org.earmark.search.text.HitEvidence;
import org.earmark.search.text.TextQuery;
import org.earmark.search.text.TimedText;
import org.earmark.search.text.TokenRun;
import org.earmark.spotter.Pronunciation;

/** Scores the spotter's hits for one query by their sound and their text. Not thread-safe. */
final class JointScorer {
  /** Text that is this like the query speaks for one hit only. */
  static final double CLAIMED_LIKENESS = 0.5;

  private record Place(int doc, List<ScoredHit.TermHit> terms) {}

  private final SearchContext context;
  private final HitEvidence.Kind kind;
  private final TextQuery query;
  private final String language;

  /** The fast pass's score of each hit. */
  private final Map<Place, Double> scores = new HashMap<>();

  /** By document, the runs that have spoken for a hit. */
  private final Map<Integer, List<TokenRun>> claimed = new HashMap<>();

  JointScorer(SearchContext context, HitEvidence.Kind kind, TextQuery query, String language) {
    this.kind = kind;
    this.query = query;
    this.language = language;
    this.context = context;
  }

  /** Must be told of every hit before it is scored. */
  void reranked(ScoredHit hit, SpanMatch span) {
    scores.merge(new Place(hit.doc(), hit.terms()), span.match().score(), Math::max);
  }

  /** The hits must come best first, since the first on a run claims it. */
  List<ScoredHit> all(List<ScoredHit> bestFirst) throws IOException {
    List<ScoredHit> byDoc =
        bestFirst.stream().sorted(Comparator.comparingInt(ScoredHit::doc)).toList();
    var texts = new StoredText.Batches(context.searcher().getIndexReader(), byDoc);
    List<ScoredHit> scored = new ArrayList<>();
    TimedText text = new TimedText(List.of(), language);
    int textDoc = -1;
    for (ScoredHit hit : byDoc) {
      StoredText stored = texts.next();
      boolean hasText =
          kind != HitEvidence.Kind.SOUND && stored != null && stored.text().covers(hit.span());
      if (hasText && hit.doc() != textDoc) {
        text = new TimedText(Objects.requireNonNull(stored).text().words(), language);
        textDoc = hit.doc();
      }
      Optional<TokenRun> run = hasText ? query.at(text, hit.span()) : Optional.empty();
      // People's captions leave words out, so a gap in them says nothing.
      boolean isSilent =
          !hasText || (run.isEmpty() && Objects.requireNonNull(stored).text().isSupplied());
      var heard =
          new HitEvidence.Sound(
              whole(hit),
              hit.confidence(),
              Objects.requireNonNull(scores.get(new Place(hit.doc(), hit.terms()))));
      scored.add(
          hit.withConfidence(
              context
                  .settings()
                  .scorer()
                  .confidence(
                      new HitEvidence(
                          isSilent ? HitEvidence.Kind.SOUND : kind,
                          hit.recordingId(),
                          hit.span(),
                          query,
                          run.filter(found -> claim(hit.doc(), found)),
                          Optional.of(heard)))));
    }
    return scored;
  }

  /** Whether a match of the text has already counted towards a hit, with all that it is worth. */
  boolean hasRead(TextSearcher.Match match) {
    return (kind != HitEvidence.Kind.SOUND && match.run().likeness() < CLAIMED_LIKENESS)
        || claimed.getOrDefault(match.doc(), List.of()).stream()
            .anyMatch(
                run -> run.overlaps(match.run()) && (run.isExact() || !match.run().isExact()));
  }

  private boolean claim(int doc, TokenRun run) {
    if (run.likeness() < CLAIMED_LIKENESS) {
      return true;
    }
    List<TokenRun> runs = claimed.computeIfAbsent(doc, unused -> new ArrayList<>());
    return runs.stream()
            .noneMatch(other -> other.overlaps(run) && other.likeness() >= run.likeness())
        && runs.add(run);
  }

  private static Pronunciation whole(ScoredHit hit) {
    return new Pronunciation(
        hit.terms().stream().flatMap(term -> term.pronunciation().words().stream()).toList(),
        1,
        true);
  }
}
