package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.Hit;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.earmark.spotter.SpokenExamples;
import org.earmark.spotter.confidence.QueryPrior;
import org.earmark.spotter.example.ExampleCalibration;
import org.earmark.spotter.example.ExampleSpotter;
import org.earmark.spotter.example.ExampleTemplate;

/**
 * The program behind {@code training/train-examples}. It searches for spoken examples, and fits the
 * confidence of their matches. The examples are digit strings of the development speakers, and
 * words cut from the speech sets.
 */
final class ExampleTraining {
  private static final int WORDS_PER_SET = 80;
  private static final int CLEAN_REPETITIONS = 3;

  /** Easier wrong hits than these change nothing that users see. */
  private static final int MAX_NEGATIVES = 40;

  private static final SearchOptions OPTIONS =
      SearchOptions.DEFAULTS.withLimit(250).withMinConfidence(0).withPrior(QueryPrior.NONE);

  private final Analyser analyser;
  final List<ExampleCalibration.Trial> trials = new ArrayList<>();

  ExampleTraining(Analyser analyser) {
    this.analyser = analyser;
  }

  /** The arguments are the speech sets' folder, the noise, a work folder and the file to write. */
  public static void main(String[] args) throws IOException {
    Path speech = Path.of(args[0]);
    Path work = Path.of(args[2]);
    try (var analyser = new Analyser(Model.embedded(), 1)) {
      var training = new ExampleTraining(analyser);
      training.addDigits(speech.resolve("digits"), noise(Path.of(args[1])), work);
      for (String set : WordExamples.SETS) {
        training.addWords(speech.resolve(set), work);
      }
      Files.writeString(
          Path.of(args[3]),
          "# Written by training/train-examples.\n"
              + ExampleCalibration.fit(training.trials).toText());
    }
  }

  /** Recorded noise alone would be too easy, since the network was trained with it. */
  static Noise noise(Path recorded) throws IOException {
    return Noise.joined(
        new Noise(recorded), Noise.steady(300), Noise.steady(1000), Noise.steady(8000));
  }

  /** Half the keywords have three examples, a quarter have one, and the rest another speaker's. */
  void addDigits(Path digits, Noise noise, Path work) throws IOException {
    List<DigitStrings> speakers =
        DigitStrings.of(digits, DigitStrings.DEVELOPMENT_SPEAKERS, DigitStrings.NAME_DIGITS);
    for (int s = 0; s < speakers.size(); s++) {
      DigitStrings own = speakers.get(s);
      DigitStrings other = speakers.get((s + 1) % speakers.size());
      for (boolean noisy : List.of(true, false)) {
        var recording =
            noisy
                ? new DigitRecording(own, DigitStrings.TESTS, Optional.of(noise))
                : new DigitRecording(own, CLEAN_REPETITIONS, Optional.empty());
        try (var index =
            recording.index(work.resolve(noisy ? "development-noisy" : "development-clean"))) {
          for (int k = 0; k < own.keywords.size(); k += noisy ? 1 : 3) {
            String keyword = own.keywords.get(k);
            List<Speech> clips =
                (k % 4 == 3 ? other : own)
                    .examples(keyword, k % 4 == 1 ? 1 : DigitStrings.ENROLMENTS, analyser);
            add(index, clips, hits -> recording.label(keyword, hits));
          }
        }
      }
    }
  }

  void addWords(Path set, Path work) throws IOException {
    try (var index = EmbeddedIndex.ofSet(set, work);
        Snapshot snapshot = index.snapshot()) {
      var words = new WordExamples(set, snapshot, WORDS_PER_SET, WordExamples.Half.DEVELOPMENT);
      for (WordExamples.Query query : words.queries) {
        add(index, WordExamples.clips(query, analyser), hits -> words.label(query, hits));
      }
    }
  }

  /** Adds the right hits of some examples, and the wrong ones that rank highest at present. */
  private void add(
      SpeechIndex index, List<Speech> clips, Function<List<Hit>, List<Optional<Boolean>>> labeller)
      throws IOException {
    List<Pronunciation> pronunciations = SpokenExamples.pronunciations(clips);
    if (pronunciations.isEmpty()) {
      return;
    }
    var searcher = new Searcher(index);
    var matcher =
        new ExampleSpotter(
            new ExampleTemplate(clips),
            pronunciations,
            searcher.spotter().spotter(),
            ExampleCalibration.NONE);
    List<Hit> hits = searcher.search("example", OPTIONS.withExamples("example", clips)).hits();
    List<Optional<Boolean>> labels = labeller.apply(hits);
    int negatives = 0;
    for (int n = 0; n < hits.size(); n++) {
      Hit hit = hits.get(n);
      Optional<Boolean> right = labels.get(n);
      if (right.isPresent() && (right.get() || negatives++ < MAX_NEGATIVES)) {
        FrameSpan span = FrameSpan.ofSeconds(hit.startSeconds(), hit.endSeconds());
        Utterance said =
            searcher.utteranceAt(hit.recording().id(), hit.channel(), span).orElseThrow();
        matcher
            .measure(
                Candidate.around(
                    said.speech(), pronunciations.get(0), span.shift(-said.startFrame())))
            .ifPresent(match -> trials.add(new ExampleCalibration.Trial(match, right.get())));
      }
    }
  }
}
