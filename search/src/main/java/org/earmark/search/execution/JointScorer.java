package org.earmark.search.execution;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.lucene.index.LeafReaderContext;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Utterances;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.search.text.HitEvidence;
import org.earmark.search.text.TextQuery;
import org.earmark.search.text.TimedText;
import org.earmark.search.text.TokenRun;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Spotter;
import org.earmark.spotter.text.TranscriptWord;

/** Scores the spotter's hits for one query by their sound and their text. Not thread-safe. */
final class JointScorer {
  /** Text that is this like the query speaks for one hit only. */
  static final double CLAIMED_LIKENESS = 0.5;

  /** Below this, and with unlike text, a hit is hopeless however badly that text fits the sound. */
  private static final double MIN_CONFIDENCE_FOR_RIVAL = 0.001;

  private final SearchContext context;
  private final HitEvidence.Kind kind;
  private final TextQuery query;
  private final String language;

  /** By document, the runs that have spoken for a hit. */
  private final Map<Integer, List<TokenRun>> claimed = new HashMap<>();

  JointScorer(SearchContext context, HitEvidence.Kind kind, TextQuery query, String language) {
    this.context = context;
    this.kind = kind;
    this.query = query;
    this.language = language;
  }

  /** The hits must come best first, since the first on a run claims it. */
  List<ScoredHit> all(List<ScoredHit> bestFirst) throws IOException {
    NavigableMap<Integer, List<ScoredHit>> byDoc =
        bestFirst.stream()
            .collect(Collectors.groupingBy(ScoredHit::doc, TreeMap::new, Collectors.toList()));
    List<ScoredHit> scored = new ArrayList<>();
    for (LeafReaderContext segment : context.searcher().getIndexReader().leaves()) {
      var utterances = new Utterances(segment.reader());
      for (Map.Entry<Integer, List<ScoredHit>> hits :
          byDoc.subMap(segment.docBase, segment.docBase + segment.reader().maxDoc()).entrySet()) {
        scored.addAll(
            inUtterance(utterances.stored(hits.getKey() - segment.docBase), hits.getValue()));
      }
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

  private List<ScoredHit> inUtterance(StoredUtterance stored, List<ScoredHit> hits) {
    var text =
        new TimedText(kind == HitEvidence.Kind.SOUND ? List.of() : stored.text().words(), language);
    List<ScoredHit> scored = new ArrayList<>();
    for (ScoredHit hit : hits) {
      Optional<TokenRun> found =
          stored.text().covers(hit.span()) ? query.at(text, hit.span()) : Optional.empty();
      // People's captions leave words out, so a gap in them says nothing.
      boolean saysNothing =
          !stored.text().covers(hit.span()) || (found.isEmpty() && stored.text().isSupplied());
      Optional<TokenRun> run = found.filter(next -> claim(hit.doc(), next));
      var keyword =
          new Pronunciation(
              hit.terms().stream().flatMap(term -> term.pronunciation().words().stream()).toList(),
              1,
              true);
      var sound =
          new HitEvidence.Sound(
              keyword, hit.confidence(), run.flatMap(next -> rival(stored, hit, next)));
      scored.add(
          hit.withConfidence(
              context
                  .settings()
                  .scorer()
                  .confidence(
                      new HitEvidence(
                          saysNothing ? HitEvidence.Kind.SOUND : kind,
                          hit.recordingId(),
                          hit.span(),
                          query,
                          run,
                          Optional.of(sound)))));
    }
    return scored;
  }

  /** The spotter's confidence in the words that are written in the query's place. */
  private Optional<Double> rival(StoredUtterance stored, ScoredHit hit, TokenRun run) {
    List<List<Phoneme>> words = run.words().stream().map(TranscriptWord::phonemes).toList();
    Utterance utterance = stored.utterance();
    FrameSpan both = run.span().union(hit.span());
    // Where the query has no pronunciation of its own, the text has none either.
    if (kind != HitEvidence.Kind.BOTH
        || run.isExact()
        || (hit.confidence() < MIN_CONFIDENCE_FOR_RIVAL && run.likeness() < CLAIMED_LIKENESS)
        || words.contains(List.of())
        || words.stream().mapToInt(List::size).sum() > Pronunciation.MAX_PHONEMES) {
      return Optional.empty();
    }
    int start = Math.max(both.start() - utterance.startFrame(), 0);
    Candidate candidate =
        Candidate.around(
            utterance.speech(),
            new Pronunciation(words, 1, true),
            new FrameSpan(start, start + both.overlap(utterance.span())));
    return Optional.of(
        context
            .settings()
            .spotter()
            .of(stored.network())
            .spotter()
            .judge(candidate)
            .map(Spotter.Detection::confidence)
            .orElse(0.0));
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
}
