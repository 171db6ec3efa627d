package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.apache.lucene.util.IOUtils;
import org.earmark.indexer.SpeechIndex;
import org.earmark.spotter.FrameSpan;

/**
 * Holds the operators against brute force, where the commonest words exceed every cap of a search.
 */
class OperatorsTest {
  private static final Map<String, List<Integer>> RECORDINGS = new TreeMap<>();

  private static Path folder;
  private static RepeatedSpeech speech;
  private static SpeechIndex index;

  /** The tries take the operators in turn. */
  private static int operators;

  /** A hit's recording, and the clips of its first and its last word. */
  private record Place(String recording, int first, int last) {}

  @BeforeContainer
  static void index() throws IOException {
    folder = Files.createTempDirectory("operators");
    speech = new RepeatedSpeech(folder);
    var random = new Random(1);
    // The shares of the clips: two words are very common, but are seldom said together.
    double[] limits = {0.44, 0.88, 0.882, 0.999, 1};
    for (int year = 1980; year < 1986; year++) {
      RECORDINGS.put(
          year + "-tape",
          random
              .doubles(900)
              .mapToObj(draw -> (int) Arrays.stream(limits).filter(limit -> limit < draw).count())
              .toList());
      speech.write(folder.resolve("index"), Map.of(year + "-tape", RECORDINGS.get(year + "-tape")));
    }
    // Only two of the three date filters then leave an index that counts as large.
    RECORDINGS.put("1990-tape", Collections.nCopies(5700, RepeatedSpeech.GLACIER));
    speech.write(folder.resolve("index"), Map.of("1990-tape", RECORDINGS.get("1990-tape")));
    index = SpeechIndex.open(folder.resolve("index"));
  }

  @AfterContainer
  static void close() throws IOException {
    index.close();
    IOUtils.rm(folder);
  }

  @Example
  void aPairIsFoundAmongThousandsOfEitherWord() throws IOException {
    Answer answer =
        new Searcher(index)
            .search("\"deficit\" AND \"budget\"", SearchOptions.DEFAULTS.withMinConfidence(0.5));

    assertThat(speech.hitsOf("deficit", RECORDINGS)).hasSizeGreaterThan(2000);
    assertThat(speech.hitsOf("budget", RECORDINGS)).hasSizeGreaterThan(2000);
    assertThat(places(answer))
        .isNotEmpty()
        .isEqualTo(pairs("deficit", "budget", (a, b) -> a.slot() == b.slot()));
    assertThat(answer.more()).isFalse();
  }

  @Property(
      tries = 8,
      seed = "16",
      generation = GenerationMode.RANDOMIZED,
      edgeCases = EdgeCasesMode.NONE,
      shrinking = ShrinkingMode.OFF)
  void everyOperatorFindsWhatBruteForceFinds(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    List<String> words = new ArrayList<>(RepeatedSpeech.WORDS);
    Collections.shuffle(words, random);
    String a = words.get(0);
    String b = words.get(1);
    int from = 1980 + random.nextInt(3);
    Map<String, Supplier<Set<Place>>> cases =
        new TreeMap<>(
            Map.of(
                "\"%s\" AND \"%s\"", () -> pairs(a, b, (x, y) -> x.slot() == y.slot()),
                "(%s OR %s)",
                    () ->
                        Stream.concat(alone(a, "").stream(), alone(b, "").stream())
                            .collect(Collectors.toSet()),
                "%s NOT %s", () -> alone(a, b),
                "\"%s %s\"~2", () -> near(a, b)));
    String form = List.copyOf(cases.keySet()).get(operators++ % cases.size());

    Answer answer =
        new Searcher(index).search(form.formatted(a, b) + " date>=" + from, RepeatedSpeech.ALL);

    Set<Place> expected =
        cases.get(form).get().stream()
            .filter(place -> place.recording.compareTo("" + from) > 0)
            .collect(Collectors.toSet());
    assertThat(form.endsWith("~2") ? leads(answer, longer(a, b)) : places(answer))
        .as(answer.query())
        .isEqualTo(expected);
    assertThat(answer.counts().likely()).isEqualTo(answer.hits().size());
    assertThat(answer.counts().complete()).isTrue();
  }

  private static Set<Place> places(Answer answer) {
    return answer.hits().stream()
        .map(
            hit ->
                new Place(hit.recording().name(), slot(hit.startSeconds()), slot(hit.endSeconds())))
        .collect(Collectors.toSet());
  }

  /** A proximity query has one hit for each occurrence of its longest word. */
  private static Set<Place> leads(Answer answer, String word) {
    return answer.hits().stream()
        .flatMap(
            hit ->
                hit.terms().stream()
                    .filter(term -> term.text().equals(word))
                    .map(
                        term ->
                            new Place(
                                hit.recording().name(),
                                slot(term.startSeconds()),
                                slot(term.startSeconds()))))
        .collect(Collectors.toSet());
  }

  private static String longer(String a, String b) {
    return phonemes(b) > phonemes(a) ? b : a;
  }

  private static int phonemes(String word) {
    return Searcher.pronounce(word, SearchOptions.DEFAULTS).get(0).pronunciation().length();
  }

  private static int slot(double seconds) {
    return (int) Math.round(seconds * FrameSpan.FRAMES_PER_SECOND) / RepeatedSpeech.SLOT;
  }

  private static Set<Place> alone(String word, String without) {
    List<RepeatedSpeech.Said> excluded = speech.hitsOf(without, RECORDINGS);
    Set<Place> places = new HashSet<>();
    for (RepeatedSpeech.Said hit : speech.hitsOf(word, RECORDINGS)) {
      double present =
          excluded.stream()
              .filter(
                  other -> other.slot() == hit.slot() && other.recording().equals(hit.recording()))
              .mapToDouble(RepeatedSpeech.Said::confidence)
              .max()
              .orElse(0);
      if (hit.confidence() * (1 - present) >= 0.5) {
        places.add(new Place(hit.recording(), hit.slot(), hit.slot()));
      }
    }
    return places;
  }

  private static Set<Place> near(String a, String b) {
    String lead = longer(a, b);
    return pairs(
        lead,
        lead.equals(a) ? b : a,
        (x, y) ->
            Math.max(x.span().start(), y.span().start()) - Math.min(x.span().end(), y.span().end())
                <= 2 * FrameSpan.FRAMES_PER_SECOND);
  }

  /** The places of the first word's hits that go with a hit of the second. */
  private static Set<Place> pairs(
      String first, String second, BiPredicate<RepeatedSpeech.Said, RepeatedSpeech.Said> together) {
    List<RepeatedSpeech.Said> others = speech.hitsOf(second, RECORDINGS);
    return speech.hitsOf(first, RECORDINGS).stream()
        .filter(
            a ->
                others.stream()
                    .anyMatch(
                        b ->
                            together.test(a, b)
                                && a.recording().equals(b.recording())
                                && a.confidence() * b.confidence() >= 0.5))
        .map(a -> new Place(a.recording(), a.slot(), a.slot()))
        .collect(Collectors.toSet());
  }
}
