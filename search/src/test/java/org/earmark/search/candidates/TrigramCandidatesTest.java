package org.earmark.search.candidates;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.spotter.FrameSpan;

class TrigramCandidatesTest {
  private static final PronunciationPattern PATTERN =
      PronunciationPattern.of(
          Searcher.pronounce("transcript", SearchOptions.DEFAULTS).get(0).pronunciation(), true);

  private record Posting(int trigram, int frame) {}

  @Property(tries = 12, seed = "8")
  void selectsTheUtterancesWhoseChainsAreBestAmongTheHighestSumsByBruteForce(
      @ForAll long seed, @ForAll @IntRange(min = 20, max = 3000) int wanted) throws IOException {
    var random = new Random(seed);
    List<List<Posting>> utterances =
        Stream.generate(() -> randomPostings(random))
            .limit(TrigramCandidates.PARALLEL_THRESHOLD + 4000)
            .toList();

    try (DirectoryReader index = indexOf(utterances)) {
      List<QueryTrigram> trigrams = QueryTrigram.of(PATTERN, index);
      var links = new TrigramChains(PATTERN);
      int[] sums = utterances.stream().mapToInt(own -> sum(own, trigrams)).toArray();
      int minSum = threshold(sums, TrigramCandidates.SCORED_PER_SELECTED * wanted);
      int[] best =
          IntStream.range(0, sums.length)
              .map(n -> sums[n] < minSum ? 0 : best(utterances.get(n), trigrams, links))
              .toArray();
      var candidates =
          new TrigramCandidates(new IndexSearcher(index), PATTERN, DocFilter.ALL, wanted);

      int threshold = threshold(best, wanted);
      assertThat(candidates.selected.stream().map(Candidates.Windows::doc).toList())
          .isEqualTo(
              IntStream.range(0, best.length).filter(n -> best[n] >= threshold).boxed().toList());
      assertThat(Arrays.stream(best).filter(score -> score > threshold).count()).isLessThan(wanted);
      assertThat(candidates.selected.size()).isGreaterThanOrEqualTo(wanted / 4);
      assertThat(candidates.truncated()).isTrue();
      for (Candidates.Windows selected : candidates.selected) {
        assertThat(
                selected.windows().stream()
                    .mapToInt(w -> best(within(utterances.get(selected.doc()), w), trigrams, links))
                    .max())
            .hasValue(best[selected.doc()]);
      }
    }
  }

  @Example
  void trigramsCountTogetherOnlyInOrderAndNearEachOther() throws IOException {
    List<Posting> backwards = List.of(new Posting(4, 100), new Posting(0, 116));
    List<Posting> farApart = List.of(new Posting(0, 100), new Posting(4, 300));
    List<Posting> asSaid = List.of(new Posting(0, 100), new Posting(4, 116));

    try (DirectoryReader index = indexOf(List.of(backwards, farApart, asSaid, List.of()))) {
      var few = new TrigramCandidates(new IndexSearcher(index), PATTERN, DocFilter.ALL, 1);
      var all =
          new TrigramCandidates(new IndexSearcher(index), PATTERN, DocFilter.ALL, Depth.of(100));

      assertThat(few.selected).extracting(Candidates.Windows::doc).containsExactly(2);
      assertThat(all.selected)
          .extracting(selected -> selected.windows().size())
          .containsExactly(1, 2, 1);
      assertThat(all.truncated()).isFalse();
    }
  }

  private static int sum(List<Posting> postings, List<QueryTrigram> trigrams) {
    return postings.stream()
        .mapToInt(Posting::trigram)
        .distinct()
        .map(n -> trigrams.get(n).weight())
        .sum();
  }

  private static int threshold(int[] scores, int count) {
    int[] sorted = Arrays.stream(scores).sorted().toArray();
    int last = Math.max(sorted[sorted.length - count], 1);
    long above = Arrays.stream(scores).filter(score -> score > last).count();
    long withTies = Arrays.stream(scores).filter(score -> score >= last).count();
    return withTies <= 2L * count || 4 * above < count ? last : last + 1;
  }

  private static List<Posting> randomPostings(Random random) {
    return Stream.generate(() -> new Posting(random.nextInt(8), random.nextInt(200)))
        .limit(random.nextInt(7))
        .sorted(Comparator.comparingInt(Posting::frame))
        .toList();
  }

  private static List<Posting> within(List<Posting> postings, FrameSpan window) {
    return postings.stream()
        .filter(h -> h.frame >= window.start() && h.frame < window.end())
        .toList();
  }

  private static int best(
      List<Posting> postings, List<QueryTrigram> trigrams, TrigramChains links) {
    return postings.stream()
        .mapToInt(
            first ->
                bestFrom(first, trigrams.get(first.trigram).weight(), postings, trigrams, links))
        .max()
        .orElse(0);
  }

  private static int bestFrom(
      Posting last,
      int score,
      List<Posting> postings,
      List<QueryTrigram> trigrams,
      TrigramChains links) {
    int best = score;
    for (Posting next : postings) {
      int longer =
          links.extendedScore(
              score,
              trigrams.get(last.trigram).step(),
              trigrams.get(next.trigram),
              next.frame - last.frame);
      if (longer > 0) {
        best = Math.max(best, bestFrom(next, longer, postings, trigrams, links));
      }
    }
    return best;
  }

  private static DirectoryReader indexOf(List<List<Posting>> utterances) throws IOException {
    List<Term> terms =
        QueryTrigram.of(PATTERN, new MultiReader()).stream().map(QueryTrigram::term).toList();
    var config = new IndexWriterConfig().setMaxBufferedDocs(5000);
    var directory = new ByteBuffersDirectory();
    try (var writer = new IndexWriter(directory, config)) {
      for (List<Posting> postings : utterances) {
        writer.addDocument(
            List.of(new TextField(terms.get(0).field(), new Tokens(postings, terms))));
      }
    }
    return DirectoryReader.open(directory);
  }

  private static final class Tokens extends TokenStream {
    private final CharTermAttribute text = addAttribute(CharTermAttribute.class);
    private final PositionIncrementAttribute step = addAttribute(PositionIncrementAttribute.class);
    private final Iterator<Posting> left;
    private final List<Term> terms;
    private int frame = -1;

    Tokens(List<Posting> postings, List<Term> terms) {
      left = postings.iterator();
      this.terms = terms;
    }

    @Override
    public boolean incrementToken() {
      if (!left.hasNext()) {
        return false;
      }
      Posting next = left.next();
      text.setEmpty().append(terms.get(next.trigram).text());
      step.setPositionIncrement(next.frame - frame);
      frame = next.frame;
      return true;
    }
  }
}
