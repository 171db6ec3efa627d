package org.earmark.language.lexicon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Wording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CmuDictionaryTest {
  @Test
  void findsEveryWordThatItLists() {
    assertThat(
            CmuDictionary.words().stream()
                .filter(word -> CmuDictionary.variants(word).isEmpty())
                .count())
        .isZero();
    assertThat(CmuDictionary.words().size()).isGreaterThan(120_000);
    assertThat(List.of("", "\t", "zzzzzz", "budge\tt", "kelderwick"))
        .noneMatch(CmuDictionary::lists);
  }

  @Test
  void givesVariantsInOrderAndUnigramCosts() {
    assertThat(CmuDictionary.variants("leisure")).hasToString("[[L, EH, ZH, ER], [L, IY, ZH, ER]]");
    assertThat(
            Stream.of("the", "budget", "leisure", "dashwood", "kelderwick")
                .map(CmuDictionary::rarity))
        .containsExactly(3.2, 9.6, 12.5, 16.2, Pronunciation.UNKNOWN_RARITY);
  }

  /** The figures are PocketSphinx's, from the same model. */
  @ParameterizedTest
  @CsvSource({
    "chest, pain, 5.788",
    "just, pain, -1.444",
    "the, of, -4.619",
    "zebra, budget, -0.496",
    "-, chest, -1.454",
    "deficit, -, 0.988",
    "kelderwick, the, 0"
  })
  void givesThePmiOfWordPairs(String earlier, String later, double pmi) {
    assertThat(CmuDictionary.wording("the").affinity().of(number(earlier), number(later)))
        .isCloseTo(pmi, within(1 / 16.0));
  }

  @Test
  void keepsTheWordIdsThatIndexesHold() {
    assertThat(Stream.of("the", "of", "budget", "zebra").map(CmuDictionaryTest::number))
        .containsExactly(2, 7, 1241, 19_123);
    assertThat(CmuDictionary.words().stream().map(CmuDictionaryTest::number).toList().hashCode())
        .isEqualTo(-64_501_970);
  }

  private static int number(String word) {
    return word.equals("-") ? Wording.PAUSE : CmuDictionary.wording(word).first();
  }
}
