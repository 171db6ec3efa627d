package org.earmark.search.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.earmark.language.analysis.LetterGrams;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.EditDistance;
import org.earmark.spotter.text.TranscriptWord;

class TextQueryTest {
  @Property(tries = 200, seed = "1")
  void textWithoutSpacesIsFoundAndRetrievedHoweverBothSidesAreCut(@ForAll long seed) {
    var random = new Random(seed);
    String language = List.of("zh", "ja", "th").get(random.nextInt(3));
    String text = letters(random, language.equals("th") ? "กขคงจานมรว" : "東京都大学生活中国人", 20);
    int start = random.nextInt(15);
    String wanted = text.substring(start, start + 1 + random.nextInt(5));
    var timed =
        new TimedText(
            cut(random, text).stream()
                .map(
                    word ->
                        new TranscriptWord(word, word, List.of(), false, new FrameSpan(0, 9), 1))
                .toList(),
            language);

    var query = new TextQuery(List.of(String.join(" ", cut(random, wanted))), language);

    assertThat(query.matches(timed, false).get(0).written()).isEqualTo(wanted);
    assertThat(LetterGrams.of(timed.tokens())).containsAnyElementsOf(query.grams());
  }

  @Property(tries = 200, seed = "1")
  void theGrowingDistanceIsLevenshteins(@ForAll long seed) {
    var random = new Random(seed);
    String one = letters(random, "abc", 1 + random.nextInt(6));
    String other = letters(random, "abc", 1 + random.nextInt(6));
    var distance = new EditDistance(one);

    cut(random, other).forEach(distance::append);

    assertThat(distance.similarity())
        .isEqualTo(1 - edits(one, other) / (double) Math.max(one.length(), other.length()));
  }

  private static int edits(String a, String b) {
    return a.isEmpty() || b.isEmpty()
        ? a.length() + b.length()
        : Math.min(
            edits(a.substring(1), b.substring(1)) + (a.charAt(0) == b.charAt(0) ? 0 : 1),
            1 + Math.min(edits(a.substring(1), b), edits(a, b.substring(1))));
  }

  private static String letters(Random random, String alphabet, int length) {
    return random
        .ints(length, 0, alphabet.length())
        .mapToObj(n -> alphabet.substring(n, n + 1))
        .collect(Collectors.joining());
  }

  private static List<String> cut(Random random, String text) {
    List<String> words = new ArrayList<>();
    int start = 0;
    while (start < text.length()) {
      int end = Math.min(start + 1 + random.nextInt(4), text.length());
      words.add(text.substring(start, end));
      start = end;
    }
    return words;
  }
}
