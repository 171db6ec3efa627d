package org.earmark.acoustics.recogniser.alignment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.earmark.acoustics.recogniser.whisper.Vocabulary;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.junit.jupiter.api.Test;

/** On made-up confidences, in which every phoneme is certain and lasts four frames. */
class TextCheckerTest {
  private static final String SAID =
      "_ people gathered outside _ seven large yellow buses waited _ nobody moved _";

  private final List<float[]> rows = new ArrayList<>();
  private final Map<String, FrameSpan> spans = new HashMap<>();

  TextCheckerTest() {
    for (String word : SAID.split(" ", -1)) {
      int start = rows.size();
      List<Phoneme> phonemes =
          word.equals("_")
              ? Collections.nCopies(8, Phoneme.SIL)
              : CmuDictionary.variants(word).get(0);
      for (Phoneme phoneme : phonemes) {
        float[] row = new float[Posteriorgram.COLUMNS];
        Arrays.fill(row, -8);
        row[phoneme.column()] = 0;
        row[Posteriorgram.BOUNDARY] = -1;
        rows.addAll(Collections.nCopies(4, row));
      }
      spans.put(word, new FrameSpan(start, rows.size()));
    }
  }

  @Test
  void aRightTextGetsTheTimesOfItsPhonemes() {
    CheckedText text = check("People gathered outside. 7 large yellow buses waited; nobody moved.");

    assertThat(text.mismatches()).isEmpty();
    assertThat(text.words()).hasSize(10).allMatch(CheckedText.Word::confirmed);
    assertThat(text.words().get(2).span()).isEqualTo(spans.get("outside"));
    assertThat(text.words().get(3).span()).isEqualTo(spans.get("seven"));
  }

  @Test
  void skippedSpeechIsAMismatchFromPauseToPause() {
    CheckedText text = check("People gathered outside. Seven waited, nobody moved.");

    FrameSpan sentence = spans.get("seven").union(spans.get("waited"));
    assertThat(text.mismatches())
        .containsExactly(new CheckedText.Mismatch(sentence.widen(8), true));
    assertThat(text.words()).hasSize(7);
  }

  @Test
  void wordsThatWereNotSaidAreDropped() {
    CheckedText text =
        check(
            "People gathered outside. Seven large yellow buses waited, nobody moved. Thanks for watching!");

    assertThat(text.words()).hasSize(10).last().matches(word -> word.text().equals("moved."));
    assertThat(text.mismatches()).singleElement().matches(mismatch -> !mismatch.hasSpeech());
  }

  @Test
  void aLoopIsCutBackToWhatWasSaidAndTheRestIsAMismatch() {
    CheckedText text = check("People gathered outside. ".repeat(6).strip());

    assertThat(text.words()).hasSize(3);
    assertThat(text.mismatches())
        .anyMatch(m -> m.hasSpeech() && m.span().overlap(spans.get("nobody")) > 0);
  }

  @Test
  void aMisheardWordStaysAndOneThatCannotBePronouncedTakesTheSpeechBetweenItsNeighbours() {
    CheckedText text =
        check("People gathered outside. Seven large 黄色 buses waited, somebody moved.");

    assertThat(text.mismatches()).isEmpty();
    assertThat(text.words()).hasSize(10);
    assertThat(text.words().get(5).span()).isEqualTo(spans.get("yellow"));
  }

  @Test
  void silenceHasNoWords() {
    rows.subList(32, rows.size()).clear();

    assertThat(check("you").words()).isEmpty();
  }

  @Property(tries = 60, seed = "1")
  void anyTextGivesOrderedSpansInsideTheParts(@ForAll long seed) {
    var random = new Random(seed);
    List<String> words = new ArrayList<>(List.of(SAID.split(" ", -1)));
    for (int edits = random.nextInt(8); edits > 0; edits--) {
      words.remove(random.nextInt(words.size()));
      words.add(random.nextInt(words.size()), List.of("a", "...", "elephant").get(edits % 3));
    }
    int cut = 1 + random.nextInt(rows.size() - 20);
    var parts =
        List.of(new FrameSpan(0, cut), new FrameSpan(cut + random.nextInt(16), rows.size()));

    List<CheckedText> texts = TextChecker.check(words(String.join(" ", words)), rows, parts);

    for (int n = 0; n < parts.size(); n++) {
      int end = parts.get(n).start();
      for (CheckedText.Word word : texts.get(n).words()) {
        assertThat(word.span().start()).isBetween(end, word.span().end() - 1);
        end = word.span().end();
      }
      assertThat(end).isLessThanOrEqualTo(parts.get(n).end());
      for (CheckedText.Mismatch mismatch : texts.get(n).mismatches()) {
        assertThat(mismatch.span().union(parts.get(n))).isEqualTo(parts.get(n));
        assertThat(texts.get(n).words())
            .allMatch(
                w ->
                    !mismatch.hasSpeech()
                        || w.span().overlap(mismatch.span()) % w.span().length() == 0);
      }
    }
  }

  private CheckedText check(String text) {
    return TextChecker.check(words(text), rows, List.of(new FrameSpan(0, rows.size()))).get(0);
  }

  private static List<Vocabulary.Word> words(String text) {
    return Arrays.stream(text.split(" ", -1)).map(word -> new Vocabulary.Word(word, 0.9)).toList();
  }
}
