package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.SpeechIndex;
import org.earmark.spotter.confidence.QueryPrior;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Three recordings: the Dashwood clip, the "selfish" clip, and both with a long silence between.
 */
class QueryLanguageTest {
  private static final SearchOptions LIKELY = SearchOptions.DEFAULTS.withMinConfidence(0.5);

  @TempDir static Path folder;
  private static SpeechIndex index;

  @BeforeAll
  static void indexRecordings() throws IOException {
    float[] dashwood = Sounds.read(Sounds.DASHWOOD);
    float[] selfish = Sounds.read(Sounds.SELFISH);
    float[] both = Sounds.placed(dashwood, 0, 30);
    System.arraycopy(selfish, 0, both, 20 * Sounds.RATE, selfish.length);
    Sounds.write(folder.resolve("audio/box-1/d.wav"), dashwood);
    Sounds.write(folder.resolve("audio/box-1/s.wav"), new float[selfish.length], selfish);
    Sounds.write(folder.resolve("audio/box-2/both.wav"), both);
    Path table =
        Files.writeString(
            folder.resolve("facts.csv"),
            "file;Speaker;Date;Tape;Copy date\nd;Zoë van Brun;1984-05-31;9\ns;Ann Lee;01/02/1990;10\nboth;Ann Brun;1990-01-02;;32875\n");
    new Indexer(folder.resolve("index"))
        .withMetadata(table)
        .index(List.of(folder.resolve("audio")), 2, new IndexListener() {});
    index = SpeechIndex.open(folder.resolve("index"));
  }

  @AfterAll
  static void close() throws IOException {
    index.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          dashwood                                 => both d
          /D AE SH W UH D/                         => both d
          consider dashwood                        => both d
          "consider dashwood"                      => none
          dashwood selfish                         => none
          dashwood dashwood                        => none
          dashwood OR selfish                      => both both d s
          (dashwood OR selfish) NOT consider       => both s
          dashwood AND (consider OR hippopotamus)  => both d
          "selfish dashwood"~25                    => both
          "selfish dashwood"~15                    => none
          dashwood path:box-2                      => both
          dashwood path:*1/*.WAV                   => d
          dashwood -path:both                      => d
          dashwood duration>10                     => both
          dashwood duration:[0.1m TO 10s]          => d
          selfish channel:1                        => s
          selfish NOT channel>0                    => both
          dashwood speaker:brun                    => both d
          dashwood Speaker:"ZOE van"               => d
          dashwood date:[1980 TO 1984]             => d
          dashwood date>"1984-05"                  => both
          (dashwood OR selfish) tape>=10           => s
          (dashwood tape:9) OR (selfish tape:10)   => d s
          selfish (speaker:lee OR duration>=30)    => both s
          """)
  void findsWhatTheQueryAsksFor(String query, String recordings) throws IOException {
    String found =
        search(query).hits().stream()
            .map(hit -> hit.recording().name().replaceAll(".*/|\\.wav", ""))
            .sorted()
            .collect(Collectors.joining(" "));

    assertThat(found.isEmpty() ? "none" : found).isEqualTo(recordings);
  }

  @Test
  void eachTermHasItsOwnSpanWhetherAdjacentOrApart() throws IOException {
    for (String query : List.of("john dashwood", "consider dashwood")) {
      Hit hit = search(query + " path:d.wav").hits().get(0);
      Hit.Term name =
          hit.terms().stream()
              .filter(term -> term.text().equals("dashwood"))
              .findFirst()
              .orElseThrow();

      assertThat(hit.terms()).hasSize(2);
      assertThat(name.startSeconds()).isCloseTo(0.98, within(0.06));
      assertThat(name.endSeconds()).isCloseTo(1.58, within(0.06));
      assertThat(hit.startSeconds()).isEqualTo(hit.terms().get(0).startSeconds());
      assertThat(hit.endSeconds()).isEqualTo(hit.terms().get(1).endSeconds());
    }
  }

  @Test
  void adjacentWordsComeFirst() throws IOException {
    List<Hit> hits = search("(dashwood consider) OR (rather selfish)").hits();

    assertThat(hits)
        .extracting(hit -> hit.terms().get(1).text())
        .containsExactly("selfish", "selfish", "consider", "consider");
  }

  @Test
  void aValueThatCannotBeComparedIsPointedOut() throws IOException {
    assertThat(search("selfish copy_date>1985").warnings()).first().asString().contains("'32875'");
    assertThat(search("selfish date>1985").warnings()).isEmpty();
    assertThat(search("selfish date>1990-01").warnings())
        .first()
        .asString()
        .contains("'01/02/1990' of box-1/s.wav");
  }

  @Test
  void filtersThatMatchNothingGiveAWarning() throws IOException {
    assertThat(search("dashwood speaker:nobody").warnings())
        .containsExactly("No recording passes the filters.");
  }

  @Test
  void anUnknownFieldIsRefusedWithTheKnownOnes() {
    assertThatThrownBy(() -> search("dashwood yaer:1984"))
        .hasMessage(
            "at position 10, no recording has a field 'yaer'. There are: channel, copy_date, date, duration, path, speaker, tape");
  }

  @Test
  void aCaptionGivesContextAndBoostsOneHit(@TempDir Path own) throws IOException {
    Path file = Files.copy(Sounds.DASHWOOD, own.resolve("clip.flac"));
    List<Hit> without = afterIndexing(file, own.resolve("index"));
    Files.writeString(
        own.resolve("clip.srt"),
        "1\n00:00:00,000 --> 00:00:07,000\nAnd Mr. John Dashwood had then leisure\n");

    List<Hit> with = afterIndexing(file, own.resolve("index"));

    assertThat(without.get(0).context()).isEmpty();
    assertThat(with.get(0).context()).isEqualTo("And Mr. John Dashwood had then leisure");
    assertThat(with.get(0).confidence()).isGreaterThan(without.get(0).confidence());
    assertThat(with.get(1).confidence()).isEqualTo(without.get(1).confidence());
  }

  private static List<Hit> afterIndexing(Path file, Path into) throws IOException {
    new Indexer(into).index(List.of(file), 1, new IndexListener() {});
    try (var own = SpeechIndex.open(into)) {
      return new Searcher(own)
          .search("then", LIKELY.withMinConfidence(0).withPrior(QueryPrior.NONE))
          .hits();
    }
  }

  private static Answer search(String query) throws IOException {
    return new Searcher(index).search(query, LIKELY);
  }
}
