package org.earmark.language.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextNormaliserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      textBlock =
          """
          "Budget  Deficit!" > budget / deficit
          “O’Brien’s café”   > o'brien's / cafe
          Ærø Straße         > aero / strasse
          well-known         > well / known
          1984               > nineteen eighty four
          1980s              > nineteen eighties
          21st               > twenty first
          $43,000            > forty three thousand dollars
          $1.50              > one dollar fifty
          £2.5 million       > two point five million pounds
          3.5%               > three point five / percent
          007                > zero zero seven
          COVID-19           > covid / nineteen
          U.S.A.             > u. s. a.
          Prof. Smith        > professor / smith
          HTTPS              > h. t. t. p. s.
          R&D                > r / and / d
          """)
  void theLikeliestSpokenFormIsWhatPeopleSay(String typed, String said) {
    assertThat(
            TextNormaliser.of(typed).stream()
                .map(forms -> forms.get(0))
                .collect(Collectors.joining(" / ")))
        .isEqualTo(said);
  }

  @Test
  void aShortUnlistedWordMayBeInitialsHoweverItIsTyped() {
    assertThat(TextNormaliser.of("copd")).isEqualTo(List.of(List.of("copd", "c. o. p. d.")));
    assertThat(TextNormaliser.of("cope")).isEqualTo(List.of(List.of("cope")));
  }

  @Test
  void aNumberHasItsOtherSpokenFormsToo() {
    assertThat(TextNormaliser.of("911").get(0))
        .containsExactly(
            "nine hundred eleven",
            "nine hundred and eleven",
            "nine eleven",
            "nine one one",
            "nine double one");
  }

  @Test
  void capitalsMayBeInitials() {
    assertThat(TextNormaliser.of("WHO").get(0)).containsExactly("who", "w. h. o.");
  }
}
