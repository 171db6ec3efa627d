package org.earmark.spotter.text;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.SpotterModel;
import org.earmark.spotter.confidence.LogisticRegression;

class TextEvidenceTest {
  private static final Pronunciation CAT =
      new Pronunciation(List.of(List.of(Phoneme.K, Phoneme.AE, Phoneme.T)), 1, false);
  private static final FrameSpan HIT = new FrameSpan(10, 30);

  @Property(seed = "1", tries = 300)
  void similarityIsThatOfTheRecursiveEditDistance(@ForAll long seed) {
    var random = new Random(seed);
    String a = letters(random);
    String b = letters(random);

    assertThat(TextMatch.similarity(a, b))
        .isEqualTo(1 - distance(a, b) / (double) Math.max(a.length(), b.length()));
  }

  @Example
  void aNameThatWasWrittenAsTwoWordsMatchesBoth() {
    List<TranscriptWord> words =
        List.of(
            word("the", 0, 12, 1),
            word("dash", 12, 20, 1),
            word("wood", 20, 29, 1),
            word("had", 29, 40, 1));

    TextMatch match = TextMatch.best("dashwood", List.of(CAT), HIT, words);

    assertThat(match.words()).isEqualTo(words.subList(1, 3));
    assertThat(match.isExact()).isTrue();
  }

  @Example
  void aRunOfWordsSpeaksForOneHitOnly() {
    var matcher = new TextMatcher("cat", List.of(CAT));
    List<TranscriptWord> words = List.of(word("cat", 10, 30, 1));

    assertThat(matcher.next("a", HIT, words).isExact()).isTrue();
    assertThat(matcher.next("a", new FrameSpan(28, 40), words)).isEqualTo(TextMatch.NONE);
    assertThat(matcher.next("b", HIT, words).isExact()).isTrue();
  }

  @Example
  void aCalibrationLearnsWhatTheTextIsWorthAndSurvivesAModelFile() {
    TextMatch same = TextMatch.best("cat", List.of(CAT), HIT, List.of(word("cat", 10, 30, 0.9)));
    TextMatch other = TextMatch.best("cat", List.of(CAT), HIT, List.of(word("dog", 10, 30, 0.9)));
    List<LogisticRegression.Case> cases = new ArrayList<>();
    for (int n = 0; n < 2000; n++) {
      cases.add(new LogisticRegression.Case(TextFeatures.of(CAT, 0, same), 0, n % 10 != 0));
      cases.add(new LogisticRegression.Case(TextFeatures.of(CAT, 0, other), 0, n % 5 == 0));
    }
    String model =
        "format = 1\nlearned.weight.confidence = 1\nlearned.calibration = 0 0 1 0 0 0 0 0 0\n"
            + TextCalibration.fit(cases).toText();

    TextCalibration read =
        SpotterModel.parse(SpotterModel.parse(model).toText()).textCalibration().orElseThrow();

    assertThat(read.confidence(CAT, 0.5, same)).isCloseTo(0.9, within(0.01));
    assertThat(read.confidence(CAT, 0.5, other)).isCloseTo(0.2, within(0.01));
    assertThat(TextCalibration.NONE.confidence(CAT, 0.123, same)).isEqualTo(0.123);
  }

  private static TranscriptWord word(String text, int start, int end, double probability) {
    return new TranscriptWord(text, text, List.of(), true, new FrameSpan(start, end), probability);
  }

  private static String letters(Random random) {
    return random
        .ints(1 + random.nextInt(7), 'a', 'd')
        .mapToObj(Character::toString)
        .collect(joining());
  }

  private static int distance(String a, String b) {
    if (a.isEmpty() || b.isEmpty()) {
      return a.length() + b.length();
    }
    return Math.min(
        distance(a.substring(1), b.substring(1)) + (a.charAt(0) == b.charAt(0) ? 0 : 1),
        1 + Math.min(distance(a.substring(1), b), distance(a, b.substring(1))));
  }
}
