package org.earmark.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.earmark.search.Hit;
import org.earmark.search.SearchOptions;
import org.earmark.search.Transcript;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.candidates.SpeechSize;
import org.earmark.search.train.CandidateLabeller;
import org.earmark.search.train.KeywordSampler;
import org.earmark.search.train.LabelledIndex;
import org.earmark.spotter.confidence.QueryPrior;

/**
 * Searches for training keywords, said and unsaid, in speech of many sizes: single speakers, whole
 * sets, and sets beside synthetic archives. Results add up as those of shards do.
 */
final class PriorExamples {
  private static final int KEYWORDS_PER_SET = 200;
  private static final int KEYWORDS_PER_SPEAKER = 60;
  private static final int SINGLE_SPEAKERS = 2;

  /** An archive takes long to search, so it gets one keyword in so many. */
  private static final int ARCHIVE_EVERY = 4;

  private static final SearchOptions UNCORRECTED =
      SearchOptions.DEFAULTS
          .withLimit(QueryPrior.RANKS)
          .withMinConfidence(0.1)
          .withPrior(QueryPrior.NONE);

  /** A hit with the spotter's confidence. Whether it is right is empty if that is ambiguous. */
  record Labelled(double confidence, Optional<Boolean> right) {}

  /**
   * The best hits of one keyword in some speech.
   *
   * @param said whether the real speech has it. A synthetic archive may have it either way
   */
  record Example(
      String keyword, boolean said, boolean synthetic, long frames, List<Labelled> hits) {
    QueryPrior.Evidence evidence() {
      return QueryPrior.Evidence.of(frames, hits.stream().map(Labelled::confidence));
    }

    Example plus(Example other) {
      List<Labelled> best =
          Stream.concat(hits.stream(), other.hits.stream())
              .sorted(Comparator.comparingDouble(hit -> -hit.confidence))
              .limit(QueryPrior.RANKS)
              .toList();
      return new Example(keyword, said, synthetic || other.synthetic, frames + other.frames, best);
    }
  }

  final List<Example> all = new ArrayList<>();
  private final Set<String> reserved;

  PriorExamples(Set<String> reserved) {
    this.reserved = reserved;
  }

  /** Adds sets of one network, and archives of that network to put beside each. */
  void add(List<LabelledIndex> sets, SyntheticArchive truth, List<LabelledIndex> archives)
      throws IOException {
    for (LabelledIndex set : sets) {
      List<List<Transcript.Word>> elsewhere =
          sets.stream().flatMap(other -> other.reference().words().values().stream()).toList();
      List<String> speakers =
          Folds.speakers(
              set.snapshot().catalogue().recordings().stream()
                  .filter(recording -> set.reference().words().containsKey(recording.id()))
                  .toList());
      for (String speaker : speakers.subList(0, Math.min(SINGLE_SPEAKERS, speakers.size()))) {
        all.addAll(
            search(
                set.only(recording -> Folds.speakerOf(recording).equals(speaker)),
                elsewhere,
                KEYWORDS_PER_SPEAKER));
      }
      List<Example> whole = search(set, elsewhere, KEYWORDS_PER_SET);
      all.addAll(whole);
      for (int n = 0; n < whole.size(); n += ARCHIVE_EVERY) {
        String keyword = whole.get(n).keyword();
        for (LabelledIndex archive : archives) {
          List<Labelled> hits =
              archive.search(keyword, UNCORRECTED.withoutText()).hits().stream()
                  .map(hit -> new Labelled(hit.confidence(), truth.isRight(keyword, hit)))
                  .toList();
          all.add(
              whole
                  .get(n)
                  .plus(
                      new Example(
                          keyword,
                          /* said= */ false,
                          /* synthetic= */ true,
                          SpeechSize.of(
                                  archive.snapshot().searcher().getIndexReader(), DocFilter.ALL)
                              .frames(),
                          hits)));
        }
      }
    }
  }

  /** Searches a set for some keywords that it says, and as many that are only said elsewhere. */
  private List<Example> search(LabelledIndex set, List<List<Transcript.Word>> elsewhere, int count)
      throws IOException {
    var labeller = new CandidateLabeller(set.reference());
    List<String> said = KeywordSampler.of(set.reference().words().values(), count, reserved);
    List<String> unsaid = new ArrayList<>(KeywordSampler.of(elsewhere, 6 * count, reserved));
    Collections.shuffle(unsaid, new Random(set.reference().words().keySet().size()));
    List<String> keywords =
        Stream.concat(
                said.stream(),
                unsaid.stream()
                    .filter(keyword -> labeller.occurrences(keyword) == 0)
                    .limit(said.size()))
            .toList();
    Set<String> ids = set.reference().words().keySet();
    IndexReader index = set.snapshot().searcher().getIndexReader();
    long frames =
        SpeechSize.of(index, DocFilter.ALL.narrow(index, ids, (id, channel, span) -> true))
            .frames();
    List<Example> examples = new ArrayList<>();
    for (String keyword : keywords) {
      List<Hit> hits =
          set.search(keyword, UNCORRECTED.withLimit(4 * QueryPrior.RANKS)).hits().stream()
              .filter(hit -> ids.contains(hit.recording().id()))
              .limit(QueryPrior.RANKS)
              .toList();
      List<Optional<Boolean>> labels = labeller.labelHits(keyword, hits);
      examples.add(
          new Example(
              keyword,
              examples.size() < said.size(),
              /* synthetic= */ false,
              frames,
              IntStream.range(0, hits.size())
                  .mapToObj(n -> new Labelled(hits.get(n).confidence(), labels.get(n)))
                  .toList()));
    }
    return examples;
  }
}
