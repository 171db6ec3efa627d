package org.earmark.evaluation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluationTest {
  private static final String ECF =
      "<ecf><excerpt audio_filename='audio/tape.sph' channel='1' tbeg='0' dur='1001.9'/></ecf>";

  @TempDir Path folder;

  @Test
  void metricsFollowNistsRule() throws IOException {
    JsonNode all =
        json(outcome(
                nist("harbour"),
                hit("harbour", 10.6, 0.9),
                hit("harbour", 10.1, 0.8),
                hit("harbour", 50, 0.3),
                hit("harbour", 2000, 0.99)))
            .at("/runs/hits.jsonl/all");

    // The second hit's occurrence is already matched, and the last hit is outside the excerpt.
    assertThat(all.get("MAP").asDouble()).isCloseTo((1 + 2 / 3.0) / 2, within(1e-9));
    assertThat(all.get("ATWV").asDouble()).isCloseTo(0.5 - 1, within(1e-9));
    assertThat(all.get("MTWV").asDouble()).isCloseTo(0.5, within(1e-9));
    assertThat(all.get("Recall").asDouble()).isEqualTo(1);
  }

  @Test
  void aPhrasesWordsMustBeCloseAndUnspokenKeywordsCountInNoFigure() throws IOException {
    Reference reference = nist("Harbour wall", "lighthouse");

    assertThat(reference.keywords)
        .extracting(keyword -> keyword.occurrences().size())
        .containsExactly(1, 0);
    assertThat(new Results(List.of(outcome(reference))).text())
        .startsWith("1 keywords in 0.28 hours of speech. Another 1 are never said");
  }

  @Test
  void findsTheThresholdForAWantedRate() throws IOException {
    var results =
        new Results(
            List.of(
                outcome(
                    nist("harbour"),
                    hit("harbour", 10, 0.9),
                    hit("harbour", 30, 0.6),
                    hit("harbour", 50, 0.3))));

    results.findTruePositiveRate(1);
    results.findFalsePositiveRate(0);

    assertThat(results.operatingPoints)
        .extracting(Results.OperatingPoint::threshold)
        .containsExactly(0.3, 0.9);
    assertThat(results.operatingPoints.get(0).falsePositives()).isEqualTo(0.5);
  }

  @Test
  void theAucProtocolSamplesAtMostTwentyPositivesAndTwentyNegatives() throws IOException {
    List<Span> utterances =
        IntStream.range(0, 100).mapToObj(n -> new Span("tape", n, n + 1)).toList();
    var keyword =
        new Keyword("k", "k", "all", utterances.subList(0, 30), utterances.subList(30, 70));

    AucTrial trial =
        AucTrial.of(
            new Reference(List.of(keyword), utterances, List.of(), Map.of(), ""), keyword, n -> n);

    assertThat(trial.positives()).hasSize(20).allMatch(n -> n < 30);
    assertThat(trial.negatives()).hasSize(20).allMatch(n -> n >= 70);
  }

  @Test
  void wilcoxonLeavesTiesOut() {
    assertThat(Results.wilcoxon(new double[] {0, 0, 0, 1, 2, 3, 4, 5, 6}))
        .isCloseTo(2 / 64.0, within(1e-12));
    assertThat(Results.wilcoxon(new double[3])).isEqualTo(1);
  }

  @Test
  void aKeywordStaysTextInTheReportAndTheKwslist() throws IOException {
    Outcome outcome = outcome(nist("&lt;b&gt;"), hit("<b>", 30, 0.75), hit("<b>", 50, 0.6));

    assertThat(new Results(List.of(outcome)).html())
        .contains("&lt;b&gt;", "<polyline")
        .doesNotContain("<b>", "<script", "http:", "https:");
    assertThat(outcome.kwslist())
        .contains(
            "kwid=\"K&amp;0\"",
            "file=\"tape\" channel=\"1\" tbeg=\"30.000\" dur=\"0.500\" score=\"0.75\" decision=\"YES\"");
  }

  @Test
  void eachErrorHasACauseAndTheirCostsSumToTheAtwvLost() throws IOException {
    String transcript = "noticed noticed noticed notice unnoticed lotus";
    String[] words = transcript.split(" ", -1);
    write(
        "words.ctm",
        IntStream.range(0, words.length)
            .mapToObj(n -> "tape 1 " + 10 * n + " 0.5 " + words[n] + "\n")
            .collect(joining()));
    write("queries.txt", "noticed\n");
    Outcome outcome =
        outcome(
            Reference.ofSet(folder, UTF_8),
            hit("noticed", 30, 0.9),
            hit("noticed", 40, 0.8),
            hit("noticed", 50, 0.7),
            hit("noticed", 45, 0.6),
            hit("noticed", 0, 0.55),
            hit("noticed", 10, 0.2));

    List<DetectionError> errors =
        DetectionError.of(
            new Metrics(outcome).keywordVerdicts(Keyword.ALL).get(0), outcome.reference);

    assertThat(errors)
        .extracting(m -> m.cause() + " " + m.referenceWords())
        .containsExactly(
            "OTHER_FORM notice",
            "LONGER_WORD unnoticed",
            "OTHER_WORDS lotus",
            "NO_WORDS ",
            "OUTRANKED noticed",
            "NO_HIT noticed");
    assertThat(1 - errors.stream().mapToDouble(DetectionError::cost).sum())
        .isCloseTo(json(outcome).at("/runs/hits.jsonl/all/ATWV").asDouble(), within(1e-9));
  }

  @Test
  void aRecordingWithSpacesInItsNameIsTheOneThatAlignNamed() throws IOException {
    write("words.ctm", "my_first_tape 1 10 0.5 harbour\n");
    write("queries.txt", "harbour\n");
    String hit = hit("harbour", 10, 0.9).replace("tape", "my first\u00A0tape");

    assertThat(
            json(outcome(Reference.ofSet(folder, UTF_8), hit))
                .at("/runs/hits.jsonl/all/MAP")
                .asDouble())
        .isEqualTo(1);
  }

  @Test
  void badFilesAreNamedWithTheirLine() throws IOException {
    Reference reference = nist("harbour");
    assertThatThrownBy(() -> outcome(reference, "", "{\"query\": 1}"))
        .hasMessageContaining("hits.jsonl, line 2");

    Path kwlist =
        write(
            "kwlist.xml",
            "<!DOCTYPE k [<!ENTITY e SYSTEM 'tape.rttm'>]><kwlist><kw><kwtext>&e;</kwtext></kw></kwlist>");
    assertThatThrownBy(
            () ->
                Reference.ofNist(
                    kwlist, folder.resolve("ecf.xml"), folder.resolve("tape.rttm"), UTF_8))
        .hasMessageContaining("kwlist.xml, line 1", "DOCTYPE");

    write("keywords.tsv", "A title\nKeyword\tGroup\nharbour\t\n");
    write(
        "occurrences.tsv",
        "keyword\trecording\tstart\tend\tstatus\n\nharbour\ttape\t1,5\t2\tTRUE\n");
    assertThatThrownBy(() -> Reference.ofSet(folder, UTF_8))
        .hasMessageContaining("occurrences.tsv, line 3: '1,5' is not a time");
  }

  private Reference nist(String... keywords) throws IOException {
    String list =
        IntStream.range(0, keywords.length)
            .mapToObj(n -> "<kw kwid='K&amp;" + n + "'><kwtext>" + keywords[n] + "</kwtext></kw>")
            .collect(joining());
    String rttm =
        Stream.of("10 0.5 harbour", "10.6 0.3 wall", "30 0.5 <b>", "50 0.5 HARBOUR", "55 0.3 wall")
            .map(word -> "LEXEME tape 1 " + word + " lex anna <NA>\n")
            .collect(joining());
    return Reference.ofNist(
        write("kwlist.xml", "<kwlist>" + list + "</kwlist>"),
        write("ecf.xml", ECF),
        write("tape.rttm", ";; words\nSPEAKER tape 1 0 60 <NA>\n" + rttm),
        UTF_8);
  }

  private Outcome outcome(Reference reference, String... hits) throws IOException {
    return Outcome.ofHits(write("hits.jsonl", String.join("\n", hits)), reference, UTF_8);
  }

  private static String hit(String query, double start, double confidence) {
    return new ObjectMapper()
        .createObjectNode()
        .put("query", query)
        .put("recording", "a/tape.wav")
        .put("start", start)
        .put("end", start + 0.5)
        .put("confidence", confidence)
        .toString();
  }

  private static JsonNode json(Outcome outcome) throws IOException {
    return new ObjectMapper().readTree(new Results(List.of(outcome)).json());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
