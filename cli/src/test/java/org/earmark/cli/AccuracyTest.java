package org.earmark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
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
 * Checks accuracy on real speech with the reference scorer, using all the audio of each set and
 * every third keyword. The minimum values are just below the measured ones, to allow for rounding
 * differences between processors.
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
  @CsvSource({"clean, 0.94, 0.88, 0.08", "hard, 0.865, 0.715, 0.08", "talk, 0.82, 0.62, 0.08"})
  void accuracyHolds(String name, double map, double mtwv, double ece) throws Exception {
    prepare(name);

    JsonNode learned = score();
    JsonNode evalMetrics =
        new ObjectMapper()
            .readTree(
                Run.of("eval", folder, "--hits", folder.resolve("hits.jsonl"), "--json").out())
            .at("/runs/hits.jsonl/all");
    JsonNode fastPass = score("--spotter", "sfr");

    System.out.println(name + ": " + learned);
    assertThat(learned.get("MAP").doubleValue())
        .isGreaterThanOrEqualTo(map)
        .isGreaterThan(fastPass.get("MAP").doubleValue());
    assertThat(learned.get("MTWV").doubleValue())
        .isGreaterThanOrEqualTo(mtwv)
        .isGreaterThan(fastPass.get("MTWV").doubleValue());
    learned
        .fieldNames()
        .forEachRemaining(
            metric ->
                assertThat(evalMetrics.get(metric).doubleValue())
                    .as("eval's " + metric)
                    .isCloseTo(learned.get(metric).doubleValue(), within(1e-9)));
    assertThat(learned.get("ECE").doubleValue()).isLessThanOrEqualTo(ece);
    assertThat(learned.get("Edge").intValue()).isLessThanOrEqualTo(40);
    assertThat(learned.get("MAP").doubleValue())
        .isGreaterThanOrEqualTo(0.98 * score("--exhaustive").get("MAP").doubleValue());
  }

  @Test
  void aTranscriptWithoutTimesTrainsAModelThatSearches() throws IOException {
    Path set = Files.createDirectories(folder.resolve("set"));
    Files.copy(SHARED.resolve("speech/talk/audio/CAR0001.opus"), set.resolve("visit.opus"));
    Files.write(set.resolve("visit.txt"), words("talk", "CAR0001").map(row -> row[4]).toList());
    Path model = folder.resolve("model");
    Path index = folder.resolve("index");

    Run training = Run.of("train", set, "--out", model, "--keywords", 100);

    assertThat(training.out())
        .as(training.err())
        .containsPattern("learned +AUC 0.9")
        .containsPattern("hmm +AUC 0.[6-9]");
    assertThat(Run.of("index", Sounds.SAMPLES, set, "--index", index, "--model", model).status())
        .isZero();
    assertThat(Run.of("search", "--index", index, "dashwood", "--limit", 1).out())
        .contains("0870.flac");
    assertThat(
            Run.of(
                    "search",
                    "--index",
                    index,
                    "--model",
                    model,
                    "--spotter",
                    "hmm",
                    "medications",
                    "--limit",
                    1)
                .out())
        .contains("visit.opus");
  }

  @Test
  void alignPutsWordEdgesWithinAMedianOfThirtyMilliseconds() throws IOException {
    List<String[]> reference = words("clean", "1272-135031").toList();
    Path text =
        Files.write(folder.resolve("text.txt"), reference.stream().map(row -> row[4]).toList());

    List<String[]> timed =
        Run.of("align", SHARED.resolve("speech/clean/audio/1272-135031.opus"), text)
            .out()
            .lines()
            .map(line -> line.split(" "))
            .toList();

    assertThat(timed.size()).isEqualTo(reference.size());
    double[] errors =
        IntStream.range(0, reference.size())
            .mapToDouble(
                n ->
                    Math.abs(
                        Double.parseDouble(timed.get(n)[2])
                            - Double.parseDouble(reference.get(n)[2])))
            .sorted()
            .toArray();
    assertThat(errors[errors.length / 2]).isLessThanOrEqualTo(0.03);
  }

  private static Stream<String[]> words(String set, String recording) throws IOException {
    return Files.readAllLines(SHARED.resolve("speech/" + set + "/words.ctm")).stream()
        .map(line -> line.split(" "))
        .filter(row -> row[0].equals(recording));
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
