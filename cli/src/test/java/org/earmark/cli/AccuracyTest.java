package org.earmark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earmark.acoustics.Sounds;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Accuracy on real speech, by the reference scorer: all the audio of each set, and every third of
 * its keywords. The floors lie just under the measured figures, to allow for other processors.
 */
class AccuracyTest {
  private static final Path SHARED = Sounds.ROOT.resolveSibling("shared");
  private static final int EVERY = 3;

  @TempDir Path folder;

  @BeforeEach
  void needsTheReferenceSpeech() {
    assumeTrue(
        Files.isDirectory(SHARED.resolve("speech")), "the reference speech is not at " + SHARED);
  }

  @ParameterizedTest
  @CsvSource({"clean, 0.93, 0.83, 0.08", "hard, 0.815, 0.675, 0.11", "talk, 0.80, 0.56, 0.08"})
  void accuracyHolds(String name, double map, double mtwv, double ece) throws Exception {
    prepare(name);

    JsonNode learned = score();
    JsonNode fastPass = score("--spotter", "sfr");

    System.out.println(name + ": " + learned);
    assertThat(learned.get("MAP").doubleValue())
        .isGreaterThanOrEqualTo(map)
        .isGreaterThan(fastPass.get("MAP").doubleValue());
    assertThat(learned.get("MTWV").doubleValue())
        .isGreaterThanOrEqualTo(mtwv)
        .isGreaterThan(fastPass.get("MTWV").doubleValue());
    assertThat(learned.get("ECE").doubleValue()).isLessThanOrEqualTo(ece);
    assertThat(learned.get("Edge").intValue()).isLessThanOrEqualTo(40);
    assertThat(learned.get("MAP").doubleValue())
        .isGreaterThanOrEqualTo(0.98 * score("--exhaustive").get("MAP").doubleValue());
  }

  @Test
  void weightsTrainedOnOneRecordingMakeAModelThatSearches() throws IOException {
    Path talk = SHARED.resolve("speech/talk");
    Path set = Files.createDirectories(folder.resolve("set/audio")).getParent();
    Files.copy(talk.resolve("audio/CAR0001.opus"), set.resolve("audio/CAR0001.opus"));
    List<String> words = Files.readAllLines(talk.resolve("words.ctm"));
    Files.write(
        set.resolve("words.ctm"),
        words.stream().filter(line -> line.startsWith("CAR0001 ")).toList());
    Path model = folder.resolve("model");
    Path index = folder.resolve("index");

    Run training = Run.of("train", set, "--out", model);

    assertThat(training.out()).as(training.err()).contains("learned  AUC 0.9");
    assertThat(Run.of("index", Sounds.SAMPLES, "--index", index, "--model", model).status())
        .isZero();
    assertThat(Run.of("search", "--index", index, "dashwood", "--limit", 1).out())
        .contains("0870.flac");
  }

  private void prepare(String name) throws IOException {
    Path set = SHARED.resolve("speech").resolve(name);
    for (String file : List.of("utterances.tsv", "occurrences.tsv")) {
      Files.copy(set.resolve(file), folder.resolve(file));
    }
    List<String> rows = Files.readAllLines(set.resolve("keywords.tsv"));
    List<String> part =
        IntStream.range(0, rows.size()).filter(i -> i % EVERY == 0).mapToObj(rows::get).toList();
    Files.write(folder.resolve("keywords.tsv"), part);
    Files.write(
        folder.resolve("queries.txt"),
        part.stream().skip(1).map(row -> '"' + row.replaceAll("\t.*", "\"")).toList());
    assertThat(Run.of("index", set.resolve("audio"), "--index", folder.resolve("index")).status())
        .isZero();
  }

  private JsonNode score(String... options) throws Exception {
    Stream<Object> fixed =
        Stream.of(
            "search",
            "--index",
            folder.resolve("index"),
            "--queries",
            folder.resolve("queries.txt"),
            "--limit",
            200,
            "--min-confidence",
            0,
            "--format",
            "jsonl");
    Path hits =
        Files.writeString(
            folder.resolve("hits.jsonl"),
            Run.of(Stream.concat(fixed, Stream.of(options)).toArray()).out());
    Process scorer =
        new ProcessBuilder(
                "python3",
                SHARED.resolve("tools/score").toString(),
                folder.toString(),
                hits.toString(),
                "--json")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    return new ObjectMapper().readTree(scorer.getInputStream()).get("all");
  }
}
