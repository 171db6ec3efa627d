package org.earmark.solr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.format.CatalogueDocuments;
import org.earmark.indexer.format.DocumentKind;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.indexer.transcription.ScriptedEngine;
import org.earmark.indexer.transcription.Transcriber;
import org.earmark.indexer.transcription.TranscriptionListener;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.search.Lexicon;
import org.earmark.search.Library;
import org.earmark.search.QueryException;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.spotter.FrameSpan;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One cluster serves all the tests, so those that stop its nodes come last. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SolrCloudTest {
  private static final IndexListener QUIET = new IndexListener() {};
  private static final SearchOptions ALL =
      SearchOptions.DEFAULTS.withMinConfidence(0.001).withFacets(List.of("*"));

  @TempDir static Path folder;
  private static Path archive;
  private static Cluster cluster;
  private static SolrCollection collection;
  private static SpeechIndex index;

  @BeforeAll
  static void indexIntoSolrAndALocalIndex() throws Exception {
    archive = Files.createDirectory(folder.resolve("archive"));
    try (Stream<Path> files = Files.walk(Sounds.SAMPLES)) {
      for (Path file :
          files.filter(f -> f.toString().matches(".*\\.(flac|mp3|m4a|opus)")).toList()) {
        Files.copy(file, archive.resolve(file.getFileName()));
      }
    }
    // Add enough recordings that every shard gets some, however their ids hash.
    for (int n = 0; n < 10; n++) {
      Files.copy(Sounds.DASHWOOD, archive.resolve("copy-" + n + ".flac"));
    }
    Files.writeString(
        archive.resolve("copy-1.srt"), "1\n00:00:00,500 --> 00:00:02,000\nJohn Dashwood\n");
    Files.writeString(
        archive.resolve("copy-8.srt"), "1\n00:00:00,500 --> 00:00:02,000\nМы читали книги\n");
    Files.writeString(archive.resolve("broken.wav"), "no sound");
    Path table =
        Files.writeString(
            folder.resolve("table.csv"),
            "file,speaker,date,tape\ncopy-2.flac,Zoë van Brun,01/02/1987,9\ncopy-4.flac,Ann,14/02/1987,10\ncopy-5.flac,,1980s,\n");
    cluster = new Cluster(Files.createDirectory(folder.resolve("solr")));
    collection = new SolrCollection(cluster.urls(), Optional.empty());
    assertThat(collection.search("dashwood", ALL).warnings())
        .contains("The index holds no recordings yet.");
    int first =
        collection
            .indexer()
            .withMetadata(table)
            .withPart(1, 2)
            .index(List.of(archive), 2, QUIET)
            .indexed();
    int second =
        collection
            .indexer()
            .withMetadata(table)
            .withPart(2, 2)
            .index(List.of(archive), 2, QUIET)
            .indexed();
    assertThat(first + second).isEqualTo(18);
    new Indexer(folder.resolve("index")).withMetadata(table).index(List.of(archive), 2, QUIET);
    index = SpeechIndex.open(folder.resolve("index"));
  }

  @AfterAll
  static void stop() throws Exception {
    index.close();
    cluster.solr.shutdown();
  }

  @ParameterizedTest
  @Order(1)
  @ValueSource(
      strings = {
        "dashwood",
        "Kelderwick",
        "budget deficit",
        "\"john leisure\"~5",
        "glacier OR orchard",
        "leisure NOT amiable",
        "dashwood speaker:zoë",
        "dashwood speaker:\"van brun\"",
        "dashwood speaker=\"Ann\" OR tape<10",
        "dashwood date:1987-02",
        "dashwood NOT _year:1987",
        "dashwood path:copy-1*",
        "dashwood -language:en",
        "КНИГИ OR чита*",
        "dashwood duration:[100 TO 200]",
        "\"${q}\" OR dashwood"
      })
  void hitsOrderAndSpansMatchTheLocalIndex(String query) throws IOException {
    assertThat(comparable(collection, query, ALL))
        .isEqualTo(comparable(new Searcher(index), query, ALL));
  }

  @Test
  @Order(1)
  void aHitByTextAloneCrossesTheShardsWithItsWarning() throws IOException {
    Answer answer = collection.search("книги", ALL);

    assertThat(answer.hits().get(0).context()).isEqualTo("Мы читали книги");
    assertThat(answer.warnings()).anyMatch(warning -> warning.contains("has no text yet"));
  }

  @Test
  @Order(1)
  void pagingLexiconsAndSpottersMatchTheLocalIndex() throws IOException {
    for (SearchOptions options :
        List.of(
            ALL.withOffset(4).withLimit(3),
            ALL.withSpotter("sfr").withLimit(12),
            ALL.withLexicon(Lexicon.parse("dashwood = glay shur")))) {
      assertThat(collection.search("dashwood", options).hits()).isNotEmpty();
      assertThat(comparable(collection, "dashwood", options))
          .isEqualTo(comparable(new Searcher(index), "dashwood", options));
    }
  }

  @Test
  @Order(1)
  void transcriptsWaveformsSuggestionsAndTheLibraryMatchTheLocalIndex() throws IOException {
    ReadingAssertions.assertSame(collection, new Searcher(index));
  }

  @Test
  @Order(1)
  void recordingsFailuresAndUtterancesMatchTheLocalIndex() throws IOException {
    Library local = new Searcher(index);
    String id = local.recordings().get(0).id();

    assertThat(collection.recordings())
        .extracting(Recording::name)
        .isEqualTo(local.recordings().stream().map(Recording::name).toList());
    assertThat(collection.failures()).isEqualTo(local.failures()).hasSize(1);
    assertThat(collection.recording(id).map(Recording::path))
        .contains(local.recordings().get(0).path());
    assertThat(collection.spotter().toText()).isEqualTo(local.spotter().toText());
    var sent = collection.utteranceAt(id, 0, new FrameSpan(50, 80)).orElseThrow().speech();
    var kept = local.utteranceAt(id, 0, new FrameSpan(50, 80)).orElseThrow().speech();
    assertThat(sent.loop()).isEqualTo(kept.loop());
    assertThat(sent.junctions().bytes()).isNotEmpty().isEqualTo(kept.junctions().bytes());
  }

  @Test
  @Order(1)
  void errorsNameTheirCause() {
    assertThatThrownBy(() -> collection.search("dashwood colour:red", ALL))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("There are: ", "speaker");
    assertThatThrownBy(
            () ->
                new SolrCollection(cluster.urls().split(",", -1)[0] + "x", Optional.empty())
                    .recordings())
        .hasMessageContaining("no collection 'speechx'");
    assertThatThrownBy(() -> new SolrCollection("localhost", Optional.empty()))
        .hasMessageContaining("is like http");
  }

  @Test
  @Order(2)
  void aCollectionOfFormat2IsFilteredAsItIsAndMigratesWithTheSameAnswers() throws IOException {
    String query = "dashwood date:[1987 TO *] -tape>9";
    List<Object> expected = comparable(collection, query, ALL);
    assertThat(collection.search(query, SearchOptions.DEFAULTS).hits())
        .map(hit -> hit.recording().name())
        .containsExactlyInAnyOrder("copy-2.flac", "copy-5.flac");
    var store = new SolrStore(collection, new FailoverClient(cluster.urls(), Optional.empty()));
    for (Recording recording : collection.recordings()) {
      store.replace(
          DocumentKind.RECORDING.term(recording.id()),
          List.of(CatalogueDocuments.stored(recording)));
    }
    store.commit();
    store.setHeader(IndexHeader.of(store.header(), "").inFormat(2).toCommitData());
    awaitFormat(2);
    long documents = documents();
    assertThat(comparable(collection, query, ALL)).isEqualTo(expected);

    collection.indexer().index(List.of(), 1, QUIET);

    awaitFormat(IndexHeader.CURRENT_FORMAT);
    assertThat(documents()).isEqualTo(documents);
    assertThat(comparable(collection, query, ALL)).isEqualTo(expected);
  }

  @Test
  @Order(2)
  void sendingARecordingAgainReplacesItAndPruningRemovesIt() throws IOException {
    long documents = documents();
    Files.setLastModifiedTime(archive.resolve("copy-3.flac"), FileTime.fromMillis(0));
    assertThat(collection.indexer().index(List.of(archive), 1, QUIET).indexed()).isEqualTo(1);
    assertThat(documents()).isEqualTo(documents);

    Files.delete(archive.resolve("copy-3.flac"));
    Files.copy(Sounds.SELFISH, archive.resolve("broken.wav"), StandardCopyOption.REPLACE_EXISTING);
    collection.indexer().withPruning().index(List.of(archive), 1, QUIET);

    assertThat(collection.search("dashwood", SearchOptions.DEFAULTS).hits()).hasSize(10);
    assertThat(collection.failures()).isEmpty();
  }

  @Test
  @Order(3)
  void theSecondPassInPartsGivesTheTextAndTheHitsOfTheLocalIndex() throws IOException {
    long documents = documents();
    var local = new Indexer(folder.resolve("transcribed"));
    local.index(List.of(archive), 2, QUIET);
    for (Indexer indexer :
        List.of(local, collection.indexer().withPart(1, 2), collection.indexer().withPart(2, 2))) {
      try (var transcriber = new Transcriber(indexer.access(), ScriptedEngine.ticking("script"))) {
        assertThat(
                transcriber
                    .transcribe(recording -> true, false, new TranscriptionListener() {})
                    .failed())
            .isZero();
      }
    }

    assertThat(documents()).isEqualTo(documents);
    assertThat(collection.recordings()).allMatch(recording -> recording.transcribed().share() == 1);
    try (var opened = SpeechIndex.open(folder.resolve("transcribed"))) {
      List<Hit> expected = new Searcher(opened).search("kelderwick OR leisure", ALL).hits();
      assertThat(collection.search("kelderwick OR leisure", ALL).hits())
          .anyMatch(hit -> hit.context().contains("tick"))
          .map(hit -> List.of(hit.confidence(), hit.context(), hit.excerpt()))
          .isEqualTo(
              expected.stream()
                  .map(hit -> List.of(hit.confidence(), hit.context(), hit.excerpt()))
                  .toList());
    }
  }

  @Test
  @Order(4)
  void searchesGoOnWhenANodeStopsAndALostShardIsReported() throws Exception {
    List<Object> before = comparable(collection, "dashwood", ALL);

    cluster.stop("shard1", 1);
    assertThat(comparable(collection, "dashwood", ALL)).isEqualTo(before);

    cluster.stop("shard1", 2);
    assertThatThrownBy(
            () -> new SolrCollection(cluster.urls(), Optional.empty()).search("dashwood", ALL))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("shard1");
  }

  /** A node learns of a new header a moment after it is set. */
  private static void awaitFormat(int format) throws IOException {
    for (int tries = 0;
        tries < 100 && IndexHeader.of(collection.header(), "").format() != format;
        tries++) {
      LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
    }
    assertThat(IndexHeader.of(collection.header(), "").format()).isEqualTo(format);
  }

  private static long documents() throws IOException {
    Map<?, ?> answer =
        new FailoverClient(cluster.urls(), Optional.empty())
            .postForm("/speech/select", Map.of("q", "*:*", "rows", "0"));
    return ((Number) ((Map<?, ?>) answer.get("response")).get("numFound")).longValue();
  }

  /**
   * Returns a query's answer in a form that can be compared across backends, with each recording
   * reduced to its name and metadata.
   */
  private static List<Object> comparable(Library library, String query, SearchOptions options)
      throws IOException {
    Answer answer = library.search(query, options);
    Stream<?> hits =
        answer.hits().stream()
            .map(
                h ->
                    List.of(
                        h.recording().name(),
                        h.recording().metadata(),
                        h.channel(),
                        h.startSeconds(),
                        h.endSeconds(),
                        h.confidence(),
                        h.terms(),
                        h.context(),
                        h.excerpt()));
    return List.of(
        hits.toList(), answer.pronunciations(), answer.more(), answer.warnings(), answer.counts());
  }
}
