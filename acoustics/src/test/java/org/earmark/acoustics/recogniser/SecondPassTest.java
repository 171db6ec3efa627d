package org.earmark.acoustics.recogniser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.Sounds;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.recogniser.SecondPass.Request;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Speech;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With the real whisper-base, which the first run downloads into the user's cache. */
class SecondPassTest {
  @TempDir static Path folder;

  private static Analyser firstPass;
  private static SecondPass secondPass;
  private static Request dashwood;

  @BeforeAll
  static void load() throws IOException {
    firstPass = new Analyser(Model.embedded(), 2);
    secondPass = new SecondPass(Recogniser.find(Recogniser.DEFAULT, (done, total) -> {}), 2);
    dashwood = request(Sounds.DASHWOOD);
  }

  @AfterAll
  static void close() throws IOException {
    secondPass.close();
    firstPass.close();
  }

  @Test
  void eachChannelGetsItsOwnWordsAtTheirTimesAndNewConfidences() throws IOException {
    float[] left = Sounds.placed(Sounds.read(Sounds.DASHWOOD), 20, 40);
    float[] right = Sounds.placed(Sounds.scaled(Sounds.read(Sounds.SELFISH), 0.01f, 0), 3, 40);
    Request call = request(Sounds.write(folder.resolve("call.wav"), left, right));

    Outcomes outcomes = Outcomes.of(secondPass, call);

    assertThat(outcomes.text(call))
        .containsIgnoringCase("Mr. John Dashwood had then leisure to consider how much")
        .contains("rather selfish is to be");
    TimedWord name = outcomes.words(call).get(3);
    assertThat(name.span().startSeconds()).isCloseTo(20.99, within(0.07));
    assertThat(name.span().endSeconds()).isCloseTo(21.58, within(0.07));
    assertThat(outcomes.done.get(call))
        .zipSatisfy(call.utterances(), SecondPassTest::assertRescored)
        .allMatch(r -> r.words().toString().contains("selfish") == (r.utterance().channel() == 1));
  }

  @Test
  void speechLongerThanAWindowLosesAndDoublesNothing() throws IOException {
    float[] sentence = Sounds.read(Sounds.DASHWOOD);
    float[] repeated = new float[6 * sentence.length];
    for (int n = 0; n < 6; n++) {
      System.arraycopy(sentence, 0, repeated, n * sentence.length, sentence.length);
    }
    Request request = request(Sounds.write(folder.resolve("repeated.wav"), repeated));

    List<TimedWord> words = Outcomes.of(secondPass, request).words(request);

    assertThat(words.stream().filter(word -> word.text().equals("consider"))).hasSize(6);
    assertThat(words.size()).isBetween(6 * 21, 6 * 23);
  }

  @Test
  void silenceHumAndMusicGiveNoWordsEvenWhereTheFirstPassHeardSpeech() throws IOException {
    float[] hum = new float[8 * Sounds.RATE];
    float[] tune = new float[hum.length];
    for (int i = 0; i < hum.length; i++) {
      double turns = 2 * Math.PI * i / Sounds.RATE;
      double pitch = 220 * Math.pow(2, (i / 5000 * 7 % 12) / 12.0);
      for (int harmonic = 1; harmonic <= 6; harmonic++) {
        hum[i] += (float) (0.1 * Math.sin(50 * harmonic * turns) / harmonic);
        tune[i] += (float) (Math.sin(pitch * harmonic * turns) / harmonic / (4 + i % 5000 / 200.0));
      }
    }
    Path file = Sounds.write(folder.resolve("sounds.wav"), new float[hum.length], hum, tune);
    Speech speech = dashwood.utterances().get(0).speech();
    var request =
        new Request(
            file,
            List.of(
                new Utterance(0, 0, speech),
                new Utterance(1, 0, speech),
                new Utterance(2, 0, speech)));

    var japanese =
        new Request(file, request.utterances(), true, new LanguagePrior(List.of("ja"), Map.of()));

    Outcomes outcomes = Outcomes.of(secondPass, request, japanese);

    assertThat(outcomes.words(request)).isEmpty();
    assertThat(outcomes.words(japanese)).isEmpty();
  }

  @Test
  void unreadableRecordingsAreReportedAndTheOthersShareAWindow() throws IOException {
    var missing = new Request(folder.resolve("missing.wav"), dashwood.utterances());
    float[] start = Arrays.copyOf(Sounds.read(Sounds.DASHWOOD), Sounds.RATE);
    var shortened =
        new Request(Sounds.write(folder.resolve("cut.wav"), start), dashwood.utterances());
    var empty = new Request(Sounds.SELFISH, List.of());
    Request whole = request(Sounds.SAMPLES.resolve("synthetic/harbour-news.mp3"));
    var late = new Request(whole.recording(), whole.utterances().subList(2, 3));

    Outcomes outcomes = Outcomes.of(secondPass, missing, late, shortened, empty, dashwood);

    assertThat(outcomes.failed).containsOnlyKeys(missing, shortened);
    assertThat(outcomes.failed.get(shortened)).hasMessageContaining("has changed");
    assertThat(outcomes.done.get(empty)).isEmpty();
    assertThat(outcomes.text(dashwood)).contains("Dashwood");
    assertThat(outcomes.done.get(late))
        .zipSatisfy(late.utterances(), SecondPassTest::assertRescored);
  }

  @Test
  void anInterruptEndsAnEndlessRunAndTheNextStartsAfresh() throws IOException {
    var asked = new AtomicInteger();
    SecondPass.Source endless =
        () -> {
          if (asked.incrementAndGet() == 12) {
            Thread.currentThread().interrupt();
          }
          return Optional.of(new Request(dashwood.recording(), dashwood.utterances()));
        };
    var outcomes = new Outcomes();

    assertThatThrownBy(() -> secondPass.run(endless, outcomes))
        .isInstanceOf(InterruptedIOException.class);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(asked).hasValue(12);
    assertThat(outcomes.failed).isEmpty();
    assertThat(Outcomes.of(secondPass, dashwood).text(dashwood)).containsOnlyOnce("Dashwood");
  }

  @Test
  void recordingsThatAreGivenDifferentLanguagesDoNotShareAWindow() throws IOException {
    var welsh =
        new Request(
            dashwood.recording(),
            dashwood.utterances(),
            false,
            new LanguagePrior(List.of("cy"), Map.of()));
    var unknown =
        new Request(
            dashwood.recording(),
            dashwood.utterances(),
            false,
            new LanguagePrior(List.of("yue"), Map.of()));

    Outcomes outcomes = Outcomes.of(secondPass, welsh, unknown, dashwood);

    assertThat(outcomes.done.get(welsh)).map(Transcription::language).containsOnly("cy");
    assertThat(outcomes.done.get(dashwood)).map(Transcription::language).containsOnly("en");
    assertThat(outcomes.text(dashwood)).containsOnlyOnce("Dashwood");
    assertThat(outcomes.failed.get(unknown)).hasMessageContaining("Cantonese");
  }

  @Test
  void utterancesMustBeInOrder() {
    Speech speech = dashwood.utterances().get(0).speech();
    var backwards = List.of(new Utterance(0, 900, speech), new Utterance(0, 0, speech));

    assertThatThrownBy(() -> new Request(Sounds.DASHWOOD, backwards))
        .hasMessageContaining("out of order");
  }

  /** The confidences are new, and mostly agree with those of the first pass frame by frame. */
  private static void assertRescored(Transcription result, Utterance given) {
    Speech before = given.speech();
    Speech after = result.utterance().speech();
    assertThat(result.utterance().channel()).isEqualTo(given.channel());
    assertThat(result.utterance().span()).isEqualTo(given.span());
    assertThat(after.features()).isEqualTo(before.features());
    assertThat(after.loop()).isNotEqualTo(before.loop());
    assertThat(after.junctions().isEmpty()).isFalse();
    assertThat(result.doubtful()).isFalse();
    assertThat(result.words()).isNotEmpty();
    int agreeing = 0;
    for (int t = 0; t < after.frames(); t++) {
      agreeing += likeliest(before, t) == likeliest(after, t) ? 1 : 0;
    }
    assertThat(agreeing).isBetween(after.frames() * 2 / 3, after.frames() - 1);
  }

  private static int likeliest(Speech speech, int frame) {
    int best = 0;
    for (int column = 1; column < Phoneme.ALL.size(); column++) {
      if (speech.confidences().confidence(column, frame)
          > speech.confidences().confidence(best, frame)) {
        best = column;
      }
    }
    return best;
  }

  /** Leaves out the short utterances that the first pass finds at the edge of digital silence. */
  private static Request request(Path recording) throws IOException {
    return new Request(
        recording,
        firstPass.analyse(recording, share -> {}).utterances().stream()
            .filter(utterance -> utterance.speech().frames() > 50)
            .sorted(Comparator.comparingInt(Utterance::channel))
            .toList());
  }
}
