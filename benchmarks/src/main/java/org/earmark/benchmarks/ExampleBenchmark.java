package org.earmark.benchmarks;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.LiveAudio;
import org.earmark.acoustics.Model;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.search.Lexicon;
import org.earmark.search.LiveSearch;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.spotter.Speech;
import org.earmark.spotter.SpokenExamples;

/**
 * Measures {@code search --example} and {@code listen --enrol}, through the classes that they run.
 */
final class ExampleBenchmark {
  private static final int WORDS_PER_SET = 40;
  private static final int SEARCHED_REPETITIONS = 3;

  /** Listening analyses each second 25 times, so it hears only some keywords, once each. */
  private static final int LISTENED_KEYWORDS = 30;

  private static final String NAME = "example";
  private static final SearchOptions OPTIONS =
      SearchOptions.DEFAULTS.withLimit(250).withMinConfidence(0);

  /** A weaker detection would hide a better one that overlaps it and comes a moment later. */
  private static final double MIN_LIVE_CONFIDENCE = 0.02;

  private ExampleBenchmark() {}

  /** Tries each of the test speakers' keywords on that speaker's clips in noise. */
  static Table digits(Path speech, Path work) throws IOException {
    Optional<Noise> noise = Optional.of(new Noise(speech.resolve("noise.flac")));
    var byPhonemes = new Detections();
    var searched = new Detections();
    var heard = new Detections();
    try (var analyser = new Analyser(Model.embedded(), 1)) {
      for (DigitStrings speaker :
          DigitStrings.of(
              speech.resolve("digits"), DigitStrings.TEST_SPEAKERS, DigitStrings.NAME_DIGITS)) {
        Map<String, List<Speech>> examples = new LinkedHashMap<>();
        for (String keyword : speaker.keywords) {
          examples.put(keyword, speaker.examples(keyword, DigitStrings.ENROLMENTS, analyser));
        }
        var recording = new DigitRecording(speaker, SEARCHED_REPETITIONS, noise);
        try (var index = recording.index(work.resolve("test-noisy"))) {
          search(recording, index, examples, ExampleBenchmark::phonemesAlone, byPhonemes);
          search(recording, index, examples, ExampleBenchmark::asDefault, searched);
        }
        List<String> listened = speaker.keywords.subList(0, LISTENED_KEYWORDS);
        examples.keySet().retainAll(listened);
        listen(new DigitRecording(speaker, listened, 1, noise), analyser, examples, heard);
      }
    }
    var table =
        new Table(
            "Method",
            "False accepts at 95% detection",
            "Detected at confidence 0.5",
            "False accepts at 0.5");
    row(table, "`search`, by the recognised phonemes alone", byPhonemes);
    row(table, "`search --example`", searched);
    row(table, "`listen --enrol`", heard);
    return table;
  }

  /** Finds words and phrases in each speech set, from one or three of their own occurrences. */
  static Table words(Path speech, Path work) throws IOException {
    var table =
        new Table(
            "Set", "Keywords", "MAP, by the recognised phonemes alone", "MAP, `search --example`");
    try (var analyser = new Analyser(Model.embedded(), 1)) {
      for (String set : WordExamples.SETS) {
        try (var index = EmbeddedIndex.ofSet(speech.resolve(set), work);
            Snapshot snapshot = index.snapshot()) {
          var words =
              new WordExamples(
                  speech.resolve(set), snapshot, WORDS_PER_SET, WordExamples.Half.TEST);
          double byPhonemes = 0;
          double byDefault = 0;
          for (WordExamples.Query query : words.queries) {
            List<Speech> clips = WordExamples.clips(query, analyser);
            byPhonemes +=
                words.averagePrecision(query, hits(index, clips, ExampleBenchmark::phonemesAlone));
            byDefault +=
                words.averagePrecision(query, hits(index, clips, ExampleBenchmark::asDefault));
          }
          int count = words.queries.size();
          table.row(
              "`" + set + "`",
              count,
              Table.fixed(byPhonemes / count, 2),
              Table.fixed(byDefault / count, 2));
        }
      }
    }
    return table;
  }

  private static void row(Table table, String method, Detections scores) {
    table.row(
        method,
        scores.falseAccepts(),
        scores.detectedAt(Answer.Counts.LIKELY),
        scores.falseAcceptsAt(Answer.Counts.LIKELY));
  }

  private static SearchOptions asDefault(List<Speech> clips) {
    return OPTIONS.withExamples(NAME, clips);
  }

  private static SearchOptions phonemesAlone(List<Speech> clips) {
    return OPTIONS.withLexicon(
        Lexicon.parse(
            SpokenExamples.pronunciations(clips).stream()
                .map(said -> NAME + " = /" + said + "/\n")
                .collect(joining())));
  }

  /** Examples in which no speech is heard find nothing. */
  private static List<Hit> hits(
      SpeechIndex index, List<Speech> clips, Function<List<Speech>, SearchOptions> method)
      throws IOException {
    return SpokenExamples.pronunciations(clips).isEmpty()
        ? List.of()
        : new Searcher(index).search(NAME, method.apply(clips)).hits();
  }

  private static void search(
      DigitRecording recording,
      SpeechIndex index,
      Map<String, List<Speech>> examples,
      Function<List<Speech>, SearchOptions> method,
      Detections scores)
      throws IOException {
    for (Map.Entry<String, List<Speech>> keyword : examples.entrySet()) {
      Map<Integer, Double> byClip = new HashMap<>();
      for (Hit hit : hits(index, keyword.getValue(), method)) {
        byClip.merge(
            recording.clipAt(hit.startSeconds(), hit.endSeconds()), hit.confidence(), Math::max);
      }
      recording.score(keyword.getKey(), byClip, scores);
    }
  }

  private static void listen(
      DigitRecording recording,
      Analyser analyser,
      Map<String, List<Speech>> examples,
      Detections scores)
      throws IOException {
    List<LiveSearch.Detection> detections = new ArrayList<>();
    var live = new LiveSearch(Model.embedded().spotter(), detections::add);
    examples.forEach(
        (keyword, clips) ->
            live.add(
                keyword,
                OPTIONS.withMinConfidence(MIN_LIVE_CONFIDENCE).withExamples(keyword, clips)));
    LiveAudio.run(new ByteArrayInputStream(recording.wav()), analyser, live);
    for (String keyword : examples.keySet()) {
      Map<Integer, Double> byClip = new HashMap<>();
      detections.stream()
          .filter(found -> found.keyword().equals(keyword))
          .forEach(
              found ->
                  byClip.merge(
                      recording.clipAt(found.startSeconds(), found.endSeconds()),
                      found.confidence(),
                      Math::max));
      recording.score(keyword, byClip, scores);
    }
  }
}
