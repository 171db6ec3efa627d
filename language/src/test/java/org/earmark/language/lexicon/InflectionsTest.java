package org.earmark.language.lexicon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InflectionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ferry       => ferries ferried ferrying => fer
          ferries     => ferry ferried => ferris
          hope        => hopes hoped hoping => hop hopping
          hop         => hops hopped hopping => hope hoping
          car         => cars => cared caring cares
          ran         => run runs running => rant
          go          => goes going went gone => god
          children    => child => children
          house       => houses housed housing => hous
          big         => bigger biggest => bigot
          corn        => corns => corner
          die         => dies died dying => dye
          panic       => panicked panicking => pan
          news        => `` => new
          new         => newer newest => news
          evening     => evenings => even
          use         => used uses using => us
          the         => `` => thing these
          kelderwicks => kelderwick => kelder
          """)
  void findsTheFormsOfAWordAndNoOtherWord(String word, String forms, String others) {
    assertThat(Inflections.of(word))
        .containsAll(Stream.of(forms.split(" ")).filter(form -> !form.isEmpty()).toList())
        .doesNotContain(others.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "'", "immigra", "con", "zyw", "zzzz", "o'"})
  void aPrefixGivesWhatAScanOfTheDictionaryGives(String prefix) {
    assertThat(CmuDictionary.startingWith(prefix))
        .isEqualTo(
            CmuDictionary.words().stream()
                .filter(word -> word.startsWith(prefix))
                .sorted(Comparator.comparingDouble(CmuDictionary::rarity))
                .toList());
  }
}
