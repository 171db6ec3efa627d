package org.earmark.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  @TempDir static Path index;
  private static Run indexing;

  @TempDir Path folder;

  @BeforeAll
  static void indexSamples() {
    indexing = Run.of("index", Sounds.SAMPLES.resolve("austen"), "--index", index);
  }

  @Test
  void indexingReportsOnStandardErrorAlone() {
    assertThat(indexing.status()).isZero();
    assertThat(indexing.out()).isEmpty();
    assertThat(indexing.err()).contains("Indexing 100%", "Indexed 5 recordings");
  }

  @Test
  void aFileThatFailsIsNamedAndTheStatusIsOne() throws IOException {
    Path bad = Files.writeString(folder.resolve("bad\u001b[2J.wav"), "no sound here");

    Run run = Run.of("index", bad, Sounds.DASHWOOD, "--index", folder.resolve("index"));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("[2J.wav: not a known audio format", "Indexed 1 recording", "1 failed")
        .doesNotContain("\u001b");
  }

  @Test
  void theTableShowsThePronunciationAndTheHits() {
    assertThat(search("\"john dashwood\"", "--min-confidence", 0.5).out().lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .isEqualTo("john dashwood: JH AA N | D AE SH W UH D (from the dictionary)"),
            line -> assertThat(line).startsWith("Confidence"),
            line ->
                assertThat(line)
                    .matches(
                        " +[01]\\.\\d{3} +0:00:00\\.\\d\\d +0:00:01\\.\\d\\d +0 +sense.*0870.flac"));
  }

  @Test
  void noHitsIsASuccess() {
    Run run = search("hippopotamus", "--format", "jsonl");

    assertThat(run).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void aQueryListIsReadAsWindowsSavesItAndTheLimitIsForEachQuery() throws IOException {
    Path list =
        Files.write(
            folder.resolve("q.txt"),
            "\uFEFFamiable \r\n\r\n\"ill disposed\"\r\n".getBytes(UTF_16LE));

    Run run = search("--queries", list, "--limit", 1, "--format", "jsonl");

    assertThat(run.out().lines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("{\"query\":\"amiable\","),
            line -> assertThat(line).startsWith("{\"query\":\"\\\"ill disposed\\\"\","));
  }

  @Test
  void aBadQueryInAListIsNamedAndTheRestGoOn() throws IOException {
    Path list = Files.writeString(folder.resolve("q.txt"), "東京~\ndashwood\n");

    Run run = search("--queries", list, "--format", "json");

    JsonNode answers = new ObjectMapper().readTree(run.out());
    assertThat(answers)
        .singleElement()
        .satisfies(answer -> assertThat(answer.get("hits")).isNotEmpty());
    assertThat(run.err()).contains("東京");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void aBadQueryIsAUsageErrorAndGivesItsPosition() {
    assertThat(search("john \"dashwood"))
        .isEqualTo(new Run(2, "", "earmark: at position 6, this quote is never closed\n"));
  }

  @Test
  void aLexiconInAWindowsCodePageIsReadWithANoteUnlessItIsNamed() throws IOException {
    Path lexicon =
        Files.write(folder.resolve("names.txt"), "Dæshwüd = dash wood".getBytes(ISO_8859_1));

    Run assumed = search("dæshwüd", "--lexicon", lexicon);
    assertThat(assumed.out()).contains("from your lexicon", "0870.flac");
    assertThat(assumed.err()).contains("names.txt", "read as Windows-1252");
    assertThat(search("dæshwüd", "--lexicon", lexicon, "--encoding", "utf-8").err())
        .contains("line 1", "--encoding");
    assertThat(search("dæshwüd", "--lexicon", lexicon, "--encoding", "windows-1252").out())
        .contains("from your lexicon", "0870.flac");
  }

  @Test
  void anExportOfOneFileGoesToStandardOutput() {
    assertThat(search("dashwood", "--format", "csv").out())
        .startsWith("query,recording,channel,start,end,confidence");
    assertThat(search("dashwood", "--format", "vtt").out()).startsWith("WEBVTT");
  }

  @Test
  void anExportOfSeveralFilesNeedsAFolderAndReplacesNothing() {
    Object[] export = {"amiable", "--limit", 2, "--format", "clips", "--out", folder};

    assertThat(search("amiable", "--format", "textgrid").err()).contains("give --out DIR");
    assertThat(search(export).err()).startsWith("Wrote 2 files");
    assertThat(folder).isDirectoryContaining("glob:**0920 at *.wav");
    assertThat(search(export).err()).contains("exists already, so nothing was written");
  }

  @Test
  void anExportWithoutHitsSaysSoAndWritesNothing() {
    Run run = search("hippopotamus", "--format", "audacity", "--out", folder.resolve("labels"));

    assertThat(run).isEqualTo(new Run(0, "", "No hits, so nothing was written.\n"));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anIndexCanBeDescribedCheckedUpgradedAndRemovedFrom() {
    Run.of("index", Sounds.DASHWOOD, Sounds.SELFISH, "--index", folder);

    assertThat(Run.of("remove", Sounds.SELFISH, "--index", folder).out())
        .isEqualTo("sense-and-sensibility-0890.flac\n");
    assertThat(Run.of("info", "--list", "--index", folder).out())
        .contains("Format:      3", "(embedded)", "Recordings:  1", "0870.flac");
    assertThat(Run.of("check", "--index", folder))
        .isEqualTo(new Run(0, "", "The index is sound and up to date.\n"));
    assertThat(Run.of("upgrade", "--index", folder))
        .isEqualTo(new Run(0, "", "Upgraded. No recording had to be read.\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          search                          > either a QUERY or --queries
          search word --limit 0           > must be 1 or more
          search word --min-confidence 50 > from 0 to 1
          search word --spotter best      > learned, journal, workshop, hmm
          search word --format xml        > --format
          search word --format clips      > give --out DIR
          search word --out here          > --out goes with an export
          search word --encoding klingon  > not a code page
          index                           > PATH
          index a --threads 0             > --threads must be
          serve --port 70000              > the port must be
          serve --host 0.0.0.0            > needs a token
          serach                          > Did you mean
          """)
  void aUsageErrorExitsWithTwo(String command, String message) {
    Run run = Run.of((Object[]) command.split(" ", -1));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aMissingIndexListOrModelIsNamed() {
    Path none = folder.resolve("none");

    assertThat(Run.of("search", "word", "--index", none).err())
        .contains("there is no index in " + none);
    assertThat(search("--queries", none).err()).contains(none + ": no such file");
    assertThat(Run.of("index", folder, "--index", none, "--model", folder).err())
        .contains("has no network.onnx");
    assertThat(Run.of("train", folder, "--out", none).err())
        .contains("has no words.ctm, and no recording in it has a transcript");
    assertThat(Run.of("train", folder, "--out", none, "--verifier-sets", none).err())
        .contains(none.toString())
        .doesNotContain("words.ctm");
    assertThat(none).doesNotExist();
  }

  private static Run search(Object... arguments) {
    return Run.of(
        Stream.concat(Stream.of("search", "--index", index), Stream.of(arguments)).toArray());
  }
}
