package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.FSDirectory;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.format.DocumentKind;
import org.earmark.indexer.format.LoopWords;
import org.earmark.indexer.format.TrigramExtractor;
import org.earmark.search.candidates.Candidates;
import org.earmark.search.candidates.Depth;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.candidates.ListedCandidates;
import org.earmark.search.candidates.PronunciationPattern;
import org.earmark.search.candidates.TrigramRetriever;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.confidence.QueryPrior;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Pages, counts, deletions and merges, in an index that is too large to be searched to the end at
 * once.
 */
class LargeIndexTest {
  private static final int TAPES = 3;
  private static final int CLIPS = 3500;

  private static Path folder;
  private static RepeatedSpeech speech;
  private static SpeechIndex index;
  private static Searcher searcher;

  /** Every tenth clip is "glacier", and the others are "budget". */
  @BeforeAll
  static void index(@TempDir Path temporary) throws IOException {
    folder = temporary;
    speech = new RepeatedSpeech(folder);
    List<Integer> clips =
        IntStream.range(0, CLIPS)
            .mapToObj(n -> n % 10 == 0 ? RepeatedSpeech.GLACIER : RepeatedSpeech.BUDGET)
            .toList();
    speech.write(
        folder.resolve("large"), Map.of("1984-a", clips, "1984-b", clips, "1990-c", clips));
    index = SpeechIndex.open(folder.resolve("large"));
    searcher = new Searcher(index);
  }

  @AfterAll
  static void close() throws IOException {
    index.close();
  }

  @Test
  void pagesAreCutFromOneRanking() throws IOException {
    List<Hit> paged = new ArrayList<>();
    for (int page = 0; page < 8; page++) {
      Answer answer = searcher.search("glacier", SearchOptions.DEFAULTS.withOffset(50 * page));
      assertThat(answer.more()).isTrue();
      paged.addAll(answer.hits());
    }
    Answer all = searcher.search("glacier", SearchOptions.DEFAULTS.withLimit(Integer.MAX_VALUE));

    assertThat(all.hits())
        .hasSize(TAPES * CLIPS / 10)
        .doesNotHaveDuplicates()
        .startsWith(paged.toArray(Hit[]::new));
    assertThat(all.more()).isFalse();
  }

  @Test
  void aCommonWordsCandidatesAreASampleFromAllOverTheIndex() throws IOException {
    try (Snapshot snapshot = index.snapshot()) {
      var retriever = new TrigramRetriever(snapshot.searcher());
      Depth first = Depth.of(200).withWordLoop();

      Candidates sample = retriever.generate(pattern("budget"), DocFilter.ALL, first);
      Candidates deep =
          retriever.generate(pattern("budget"), DocFilter.ALL, first.deeper().deeper());

      assertThat(sample.isSample()).isTrue();
      assertThat(sample.utteranceCount()).isBetween(300, 600);
      assertThat(((ListedCandidates) sample).all())
          .anyMatch(next -> next.doc() < CLIPS)
          .anyMatch(next -> next.doc() > 2 * CLIPS);
      assertThat(deep.isSample()).isFalse();
      assertThat(deep.utteranceCount()).isGreaterThanOrEqualTo(TAPES * CLIPS * 9 / 10);
    }
  }

  @Test
  void aSampledWordIsStillCountedInFull() throws IOException {
    Answer page = searcher.search("budget", SearchOptions.DEFAULTS);
    Answer counted = searcher.search("budget", SearchOptions.DEFAULTS.withFacets(List.of("year")));

    assertThat(page.counts().complete()).isFalse();
    assertThat(counted.counts().likely()).isEqualTo(TAPES * CLIPS * 9 / 10);
    assertThat(counted.hits()).hasSize(50).isEqualTo(page.hits());
  }

  @Test
  void theLoopsWordsAreNotUsedBesideUtterancesThatLackThem() throws IOException {
    try (Snapshot snapshot = index.snapshot();
        var older = new ByteBuffersDirectory()) {
      try (var writer = new IndexWriter(older, new IndexWriterConfig())) {
        String field = TrigramExtractor.term(Phoneme.B, Phoneme.AH, Phoneme.JH).field();
        writer.addDocument(List.of(new TextField(field, "trigram", Field.Store.NO)));
      }
      IndexReader own = snapshot.searcher().getIndexReader();
      try (DirectoryReader other = DirectoryReader.open(older);
          var both = new MultiReader(new IndexReader[] {own, other}, false)) {
        assertThat(LoopWords.areIn(own)).isTrue();
        assertThat(LoopWords.areIn(both)).isFalse();
      }
    }
  }

  private static PronunciationPattern pattern(String word) {
    return PronunciationPattern.of(
        Searcher.pronounce(word, RepeatedSpeech.ALL).get(0).pronunciation(), true);
  }

  @Test
  void aFirstPageSaysThatItsCountIsALowerBound() throws IOException {
    Answer.Counts counts = searcher.search("glacier", SearchOptions.DEFAULTS).counts();

    assertThat(counts.complete()).isFalse();
    assertThat(counts.likely()).isBetween(50, TAPES * CLIPS / 10 - 1);
  }

  @Test
  void countingByAFieldCountsEveryHitAndKeepsThePage() throws IOException {
    Answer answer = searcher.search("glacier", SearchOptions.DEFAULTS.withFacets(List.of("*")));

    assertThat(answer.counts().complete()).isTrue();
    assertThat(answer.counts().facets()).containsOnlyKeys("recording", "year", "date");
    assertThat(answer.counts().facets().get("year"))
        .extracting(facet -> facet.value() + ": " + facet.count())
        .containsExactly("1984: 700", "1990: 350");
    assertThat(answer.hits()).isEqualTo(searcher.search("glacier", SearchOptions.DEFAULTS).hits());
    for (List<Answer.Facet> values : answer.counts().facets().values()) {
      Answer.Facet first = values.get(0);
      assertThat(
              searcher
                  .search("glacier " + first.filter(), SearchOptions.DEFAULTS)
                  .counts()
                  .likely())
          .isEqualTo(first.count());
    }
  }

  @Test
  void anUnknownFieldCannotBeCountedBy() {
    assertThatThrownBy(
            () -> searcher.search("glacier", SearchOptions.DEFAULTS.withFacets(List.of("Speaker"))))
        .isInstanceOf(QueryException.class)
        .hasMessage(
            "hits cannot be counted by 'speaker'. They can by: recording, year, language, date");
  }

  @Test
  void aSearchThatRunsOutOfTimeSaysSo() throws IOException {
    Answer answer = searcher.search("budget", RepeatedSpeech.ALL.withTimeBudget(Duration.ZERO));

    assertThat(answer.cutShort()).isTrue();
    assertThat(answer.counts().complete()).isFalse();
    assertThat(answer.warnings()).anyMatch(warning -> warning.contains("ran out of time"));
  }

  @Test
  void aSearchForVeryUnlikelyHitsSaysThatItHasNotAll() throws IOException {
    Answer answer =
        searcher.search("gadget", RepeatedSpeech.ALL.withMinConfidence(0).withExhaustive(true));

    assertThat(answer.warnings()).anyMatch(warning -> warning.contains("low confidence"));
  }

  @Test
  void anAnswerThatThePriorEmptiesSaysSo() throws IOException {
    QueryPrior harsh = QueryPrior.read(key -> key.equals("prior.bias") ? -20 : 0);

    Answer answer = searcher.search("glacier", SearchOptions.DEFAULTS.withPrior(harsh));

    assertThat(answer.hits()).isEmpty();
    assertThat(answer.warnings()).singleElement().asString().contains("Lower the least confidence");
  }

  @Test
  void deletedUtterancesTakeNoCandidatesPlace() throws IOException {
    Path own = folder.resolve("deleted");
    speech.write(
        own,
        Map.of(
            "a",
            Collections.nCopies(4500, RepeatedSpeech.GLACIER),
            "b",
            List.of(RepeatedSpeech.GLACIER)));
    try (var writer =
        new IndexWriter(
            FSDirectory.open(own),
            new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE))) {
      writer.deleteDocuments(new Term(DocumentKind.RECORDING_ID, Recording.idOf("file:///a")));
    }
    try (var small = SpeechIndex.open(own);
        Snapshot snapshot = small.snapshot()) {
      Candidates candidates =
          new TrigramRetriever(snapshot.searcher())
              .generate(pattern("glacier"), DocFilter.ALL, Depth.of(100));

      assertThat(snapshot.searcher().getIndexReader().numDeletedDocs()).isGreaterThan(4500);
      assertThat(candidates.utteranceCount()).isOne();
      assertThat(candidates.truncated()).isFalse();
    }
  }

  @Test
  void manySmallRunsLeaveFewSegments() throws IOException {
    Path own = folder.resolve("runs");
    for (int run = 0; run < 40; run++) {
      speech.write(own, Map.of("tape-" + run, List.of(RepeatedSpeech.ORCHARD)));
    }
    try (var small = SpeechIndex.open(own);
        Snapshot snapshot = small.snapshot()) {
      assertThat(snapshot.searcher().getIndexReader().leaves()).hasSizeLessThanOrEqualTo(11);
      assertThat(snapshot.catalogue().recordings()).hasSize(40);
    }
  }

  @Test
  void aSearchUsesItsSearchersExecutorAndItsHitsSuitNoOtherReader() throws IOException {
    var tasks = new AtomicInteger();
    try (Snapshot snapshot = index.snapshot();
        var other = SpeechIndex.open(folder.resolve("clips"));
        Snapshot otherSnapshot = other.snapshot()) {
      var own =
          new IndexSearcher(
              snapshot.searcher().getIndexReader(),
              task -> {
                tasks.incrementAndGet();
                task.run();
              });
      Query rewritten =
          own.rewrite(new SpokenQuery("glacier", snapshot.spotter(), SearchOptions.DEFAULTS));

      assertThat(tasks).hasPositiveValue();
      assertThat(own.count(rewritten)).isEqualTo(50);
      assertThatThrownBy(() -> otherSnapshot.searcher().count(rewritten))
          .hasMessageContaining("another reader");
    }
  }
}
