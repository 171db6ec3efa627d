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
import org.apache.lucene.store.ByteBuffersDirectory;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.spotter.FrameSpan;

class TrigramCandidatesTest {
  private static final PronunciationPattern OUTLINE =
      PronunciationPattern.of(
          Searcher.pronounce("transcript", SearchOptions.DEFAULTS).get(0).pronunciation(), true);

  private record Heard(int trigram, int frame) {}

  @Property(tries = 12, seed = "8")
  void passesTheUtterancesWhoseChainsAreBestByBruteForce(
      @ForAll long seed, @ForAll @IntRange(min = 20, max = 3000) int wanted) throws IOException {
    var random = new Random(seed);
    List<List<Heard>> utterances =
        Stream.generate(() -> heard(random)).limit(3 * TrigramChains.BLOCK_SIZE).toList();

    try (DirectoryReader index = indexOf(utterances)) {
      List<QueryTrigram> trigrams = QueryTrigram.of(OUTLINE, index);
      var links = new TrigramChains(OUTLINE);
      int[] best = utterances.stream().mapToInt(own -> best(own, trigrams, links)).toArray();
      var ballot = new TrigramCandidates(index, OUTLINE, DocFilter.ALL, wanted);

      int bar = ballot.selected.stream().mapToInt(p -> best[p.doc()]).min().orElseThrow();
      assertThat(ballot.selected.stream().map(Candidates.Windows::doc).toList())
          .isEqualTo(IntStream.range(0, best.length).filter(n -> best[n] >= bar).boxed().toList());
      assertThat(Arrays.stream(best).filter(score -> score > bar).count()).isLessThan(wanted);
      assertThat(ballot.selected.size()).isGreaterThanOrEqualTo(wanted / 4);
      assertThat(ballot.truncated()).isTrue();
      for (Candidates.Windows passed : ballot.selected) {
        assertThat(
                passed.windows().stream()
                    .mapToInt(w -> best(within(utterances.get(passed.doc()), w), trigrams, links))
                    .max())
            .hasValue(best[passed.doc()]);
      }
    }
  }

  @Example
  void trigramsCountTogetherOnlyInOrderAndNearEachOther() throws IOException {
    List<Heard> backwards = List.of(new Heard(4, 100), new Heard(0, 116));
    List<Heard> farApart = List.of(new Heard(0, 100), new Heard(4, 300));
    List<Heard> asSaid = List.of(new Heard(0, 100), new Heard(4, 116));

    try (DirectoryReader index = indexOf(List.of(backwards, farApart, asSaid, List.of()))) {
      var few = new TrigramCandidates(index, OUTLINE, DocFilter.ALL, 1);
      var all = new TrigramCandidates(index, OUTLINE, DocFilter.ALL);

      assertThat(few.selected).extracting(Candidates.Windows::doc).containsExactly(2);
      assertThat(all.selected)
          .extracting(passed -> passed.windows().size())
          .containsExactly(1, 2, 1);
      assertThat(all.truncated()).isFalse();
    }
  }

  private static List<Heard> heard(Random random) {
    return Stream.generate(() -> new Heard(random.nextInt(8), random.nextInt(200)))
        .limit(random.nextInt(7))
        .sorted(Comparator.comparingInt(Heard::frame))
        .toList();
  }

  private static List<Heard> within(List<Heard> heard, FrameSpan window) {
    return heard.stream().filter(h -> h.frame >= window.start() && h.frame < window.end()).toList();
  }

  private static int best(List<Heard> heard, List<QueryTrigram> trigrams, TrigramChains links) {
    return heard.stream()
        .mapToInt(
            first -> bestFrom(first, trigrams.get(first.trigram).weight(), heard, trigrams, links))
        .max()
        .orElse(0);
  }

  private static int bestFrom(
      Heard last, int score, List<Heard> heard, List<QueryTrigram> trigrams, TrigramChains links) {
    int best = score;
    for (Heard next : heard) {
      int longer =
          links.linked(
              score,
              trigrams.get(last.trigram).step(),
              trigrams.get(next.trigram),
              next.frame - last.frame);
      if (longer > 0) {
        best = Math.max(best, bestFrom(next, longer, heard, trigrams, links));
      }
    }
    return best;
  }

  private static DirectoryReader indexOf(List<List<Heard>> utterances) throws IOException {
    List<Term> terms =
        QueryTrigram.of(OUTLINE, new MultiReader()).stream().map(QueryTrigram::term).toList();
    var config = new IndexWriterConfig().setMaxBufferedDocs(TrigramChains.BLOCK_SIZE + 900);
    var directory = new ByteBuffersDirectory();
    try (var writer = new IndexWriter(directory, config)) {
      for (List<Heard> heard : utterances) {
        writer.addDocument(List.of(new TextField(terms.get(0).field(), new Tokens(heard, terms))));
      }
    }
    return DirectoryReader.open(directory);
  }

  private static final class Tokens extends TokenStream {
    private final CharTermAttribute text = addAttribute(CharTermAttribute.class);
    private final PositionIncrementAttribute step = addAttribute(PositionIncrementAttribute.class);
    private final Iterator<Heard> left;
    private final List<Term> terms;
    private int frame = -1;

    Tokens(List<Heard> heard, List<Term> terms) {
      left = heard.iterator();
      this.terms = terms;
    }

    @Override
    public boolean incrementToken() {
      if (!left.hasNext()) {
        return false;
      }
      Heard next = left.next();
      text.setEmpty().append(terms.get(next.trigram).text());
      step.setPositionIncrement(next.frame - frame);
      frame = next.frame;
      return true;
    }
  }
}
