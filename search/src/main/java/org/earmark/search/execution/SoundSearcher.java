package org.earmark.search.execution;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.earmark.indexer.Utterances;
import org.earmark.language.PronunciationVariant;
import org.earmark.search.candidates.CandidateGenerator;
import org.earmark.search.candidates.Deadline;
import org.earmark.search.candidates.Depth;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.candidates.DocRanges;
import org.earmark.search.candidates.IndexedUtterance;
import org.earmark.search.candidates.PronunciationPattern;
import org.earmark.search.candidates.RankedSpan;
import org.earmark.search.candidates.SpanLoader;
import org.earmark.search.syntax.Clause;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.Spotter;

/** Finds consecutive terms by their sound alone: candidates, fast pass and reranking. */
final class SoundSearcher {
  /** Spans hold their utterances in memory, so only this many are loaded at once. */
  private static final int BATCH_SPANS = 2000;

  /** One pronunciation of consecutive terms, and the variant that it uses for each term. */
  private record Variant(
      List<Clause.Term> terms, List<PronunciationVariant> parts, Pronunciation whole) {}

  private final SearchContext context;
  private final SpotterConfig config;
  private final PatternSearch search;
  private final Deadline deadline;

  SoundSearcher(SearchContext context, PatternSearch search) {
    this.context = context;
    this.search = search;
    config = context.settings().spotter();
    deadline = context.deadline();
  }

  /** The ways to say the terms one after the other, the likeliest first. */
  static List<Pronunciation> pronunciations(List<Clause.Term> terms) {
    return List.copyOf(variants(terms).keySet());
  }

  /**
   * Returns the hits, best first.
   *
   * @param further sources of candidates beside the sound's own
   */
  Found find(
      List<Clause.Term> terms, List<CandidateGenerator> further, DocFilter filter, Depth depth)
      throws IOException {
    Map<Pronunciation, Variant> variants = variants(terms);
    Found found = Found.NOTHING;
    if (config.reranks()) {
      for (PronunciationPattern pattern :
          PronunciationPattern.of(variants.keySet(), config.usesWordBoundaries())) {
        PatternSearch.Spans spans = search.run(further, pattern, filter, depth);
        found = found.plus(rerank(pattern, spans.ranked(), variants, depth));
        found = spans.fromSample() ? found.plus(Found.UNFINISHED) : found;
      }
    } else {
      for (Variant variant : variants.values()) {
        found = found.plus(spot(variant, filter, depth.spans()));
      }
    }
    return found.withHits(ScoredHit.pooled(found.hits()));
  }

  private Found rerank(
      PronunciationPattern pattern,
      List<RankedSpan> spans,
      Map<Pronunciation, Variant> variants,
      Depth depth)
      throws IOException {
    var loader = new SpanLoader(context.searcher(), pattern, context.reranker().columns(pattern));
    List<ScoredHit> hits = new ArrayList<>();
    List<Double> marginal = new ArrayList<>();
    for (int from = 0; from < spans.size() && deadline.allowsReranking(); from += BATCH_SPANS) {
      List<RankedSpan> batch = spans.subList(from, Math.min(from + BATCH_SPANS, spans.size()));
      for (Reranker.Result result : context.reranker().rerank(loader.load(batch))) {
        Variant variant = Objects.requireNonNull(variants.get(result.match().keyword()));
        hits.add(hit(variant, result.match().source(), result.detection()));
        if (result.match().marginal()) {
          marginal.add(result.detection().confidence());
        }
      }
    }
    return new Found(
        hits, List.of(new Found.Margin(marginal, RankedSpan.marginOf(depth.spansFor(pattern)))));
  }

  /** Runs a spotter that is not a reranker over every utterance, without the first two stages. */
  private Found spot(Variant variant, DocFilter filter, int maxHits) throws IOException {
    List<ScoredHit> hits =
        DocRanges.map(
                context.searcher(),
                true,
                ranges -> scanEveryUtterance(ranges, variant, filter, maxHits))
            .stream()
            .sorted(ScoredHit.BEST_FIRST)
            .limit(maxHits)
            .toList();
    int margin = RankedSpan.marginOf(maxHits);
    List<Double> marginal =
        hits.stream().skip(maxHits - margin).map(ScoredHit::confidence).toList();
    return new Found(hits, List.of(new Found.Margin(marginal, margin)));
  }

  private List<ScoredHit> scanEveryUtterance(
      List<DocRanges.Range> ranges, Variant variant, DocFilter filter, int maxSpans)
      throws IOException {
    var best = new PriorityQueue<>(ScoredHit.BEST_FIRST.reversed());
    for (DocRanges.Range range : ranges) {
      int base = range.segment().docBase;
      var utterances = new Utterances(range.segment().reader());
      for (int doc = range.from(); doc < range.to() && deadline.allowsReranking(); doc++) {
        if (filter.accepts(base + doc) && utterances.isUtterance(doc)) {
          var source =
              new IndexedUtterance(
                  base + doc,
                  utterances.recordingId(doc),
                  utterances.network(doc),
                  utterances.utterance(doc, Phoneme.ALL));
          Speech speech = source.utterance().speech();
          for (Spotter.Detection detection :
              config
                  .of(source.network())
                  .spotter()
                  .spot(speech, variant.whole(), new FrameSpan(0, speech.frames()))) {
            best.add(hit(variant, source, detection));
            if (best.size() > maxSpans) {
              best.remove();
            }
          }
        }
      }
    }
    return List.copyOf(best);
  }

  private static Map<Pronunciation, Variant> variants(List<Clause.Term> terms) {
    List<List<PronunciationVariant>> choices = List.of(List.of());
    for (Clause.Term term : terms) {
      choices =
          choices.stream()
              .flatMap(
                  head ->
                      term.variants().stream()
                          .map(r -> Stream.concat(head.stream(), Stream.of(r)).toList()))
              .sorted(Comparator.comparingDouble(parts -> -whole(parts).weight()))
              .limit(PronunciationVariant.MAX_VARIANTS)
              .toList();
    }
    Map<Pronunciation, Variant> variants = new LinkedHashMap<>();
    choices.stream()
        .filter(parts -> whole(parts).length() <= Pronunciation.MAX_PHONEMES)
        .map(parts -> new Variant(terms, parts, whole(parts).pronunciation()))
        .forEach(variant -> variants.put(variant.whole(), variant));
    return variants;
  }

  private static PronunciationVariant whole(List<PronunciationVariant> parts) {
    return parts.stream().reduce(PronunciationVariant.EMPTY, PronunciationVariant::then);
  }

  private static ScoredHit hit(
      Variant variant, IndexedUtterance source, Spotter.Detection detection) {
    List<ScoredHit.TermHit> termHits = new ArrayList<>();
    int word = 0;
    for (int i = 0; i < variant.parts().size(); i++) {
      PronunciationVariant part = variant.parts().get(i);
      int words = part.words().size();
      FrameSpan span = detection.words().get(word).union(detection.words().get(word + words - 1));
      termHits.add(
          new ScoredHit.TermHit(
              variant.terms().get(i).text(),
              variant.parts().size() == 1 ? variant.whole() : part.pronunciation(),
              source.utterance().channel(),
              span.shift(source.utterance().startFrame()),
              detection.confidence()));
      word += words;
    }
    return new ScoredHit(
        source.doc(),
        source.recordingId(),
        termHits,
        detection.confidence(),
        variant.terms().size() > 1);
  }
}
