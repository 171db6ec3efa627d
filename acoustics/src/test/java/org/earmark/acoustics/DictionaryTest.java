package org.earmark.acoustics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.earmark.spotter.Pronunciation;
import org.junit.jupiter.api.Test;

class DictionaryTest {
  @Test
  void findsEveryWordThatItLists() {
    assertThat(
            Dictionary.words().stream().filter(word -> Dictionary.variants(word).isEmpty()).count())
        .isZero();
    assertThat(Dictionary.words().size()).isGreaterThan(120_000);
    assertThat(List.of("", "\t", "zzzzzz", "budge\tt", "kelderwick")).noneMatch(Dictionary::lists);
  }

  @Test
  void givesVariantsInOrderAndHowRareAWordIs() {
    assertThat(Dictionary.variants("leisure")).hasToString("[[L, EH, ZH, ER], [L, IY, ZH, ER]]");
    assertThat(
            Stream.of("the", "budget", "leisure", "dashwood", "kelderwick").map(Dictionary::rarity))
        .containsExactly(3.2, 9.6, 12.5, 16.2, Pronunciation.UNKNOWN_RARITY);
  }
}
