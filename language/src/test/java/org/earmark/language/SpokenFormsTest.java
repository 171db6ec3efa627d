package org.earmark.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.earmark.language.text.TextNormaliser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each form must be among the few pronunciations that are searched for, not only be known. */
class SpokenFormsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          World War II       => world war two
          world war ii       => world war two
          World War I        => world war one
          WWII               => world war two
          Henry VIII         => henry the eighth
          Henry VIII's wives => henry the eighth's wives
          Elizabeth I        => elizabeth the first
          Louis XIV          => louis the fourteenth
          Super Bowl XLV     => super bowl forty five
          Super Bowl XL      => super bowl forty
          Title IX           => title nine
          Ⅻ                  => twelve
          MCMLXXXIV          => nineteen eighty four
          an IV drip         => an i. v. drip
          Malcolm X          => malcolm x.
          the Boeing 747 was => the boeing seven forty seven was; the boeing seven four seven was
          747s               => seven forty sevens
          room 101           => room one oh one; room a hundred and one; room one hundred and one
          911                => nine one one; nine eleven
          007                => double oh seven; oh oh seven
          90210              => nine oh two one oh
          2005               => two thousand five; two thousand and five; twenty oh five
          1905               => nineteen oh five
          flight 4477        => flight forty four seventy seven; flight double four double seven
          0800               => oh eight hundred
          1,500              => fifteen hundred; one thousand five hundred
          1000               => one thousand; a thousand
          555-0123           => five five five oh one two three; five five five zero one two three
          1-800-555-0199     => one eight hundred five five five oh one nine nine
          at 8:00            => at eight o'clock; at eight
          8:05               => eight oh five; five past eight
          8:15               => eight fifteen; quarter past eight; a quarter past eight
          8:30               => eight thirty; half past eight
          12:45              => twelve forty five; quarter to one
          14:30              => fourteen thirty; two thirty
          20:00              => twenty hundred; eight o'clock; eight p. m.
          08:00              => oh eight hundred; eight o'clock
          12:00              => noon; twelve o'clock
          8pm                => eight p. m.; eight in the evening
          8.30 a.m.          => eight thirty a. m.
          John 3:16          => john three sixteen
          3/4 of             => three quarters of; three fourths of; three out of four of
          1/2                => a half; one half; half
          2/3rds             => two thirds
          1/8                => an eighth; one eighth
          1½                 => one and a half
          2 3/4              => two and three quarters
          9/11               => nine eleven
          24/7               => twenty four seven
          0.5                => zero point five; point five; nought point five
          .05                => point oh five
          2.5                => two point five; two and a half
          2.0                => two point oh
          $43k               => forty three thousand dollars; forty three k.; forty three grand
          43K                => forty three thousand; forty three k.
          1.5k               => fifteen hundred
          £2.5m              => two point five million pounds; two and a half million pounds
          €3bn               => three billion euros
          $3 bn              => three billion dollars
          $1B                => a billion dollars; one billion dollars
          $0.5m              => half a million dollars
          a $5 million loan  => a five million dollar loan
          100m               => one hundred million; one hundred meters
          $0.50              => fifty cents
          $1.50              => a dollar fifty; one dollar and fifty cents
          20€                => twenty euros
          """)
  void isSearchedForAsPeopleSayIt(String typed, String spoken) {
    assertThat(forms(typed)).contains(spoken.split("; "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Then I went",
        "mix",
        "Washington DC",
        "a CD",
        "Xi Jinping",
        "vitamin C",
        "the war, I said"
      })
  void aWordIsNoNumeral(String typed) {
    assertThat(forms(typed))
        .noneMatch(form -> form.matches(".*(one|first|hundred|thousand|eleven).*"));
  }

  @Test
  void anyMixOfDigitsAndSignsIsSaidInWords() {
    var random = new Random(1);
    List<String> pieces =
        List.of(
            "0",
            "1",
            "00",
            "12",
            "59",
            "747",
            "9999999999",
            ".",
            ",",
            ":",
            "/",
            "-",
            " ",
            "$",
            "€",
            "k",
            "m",
            "bn",
            "pm",
            "th",
            "s",
            "½",
            "I",
            "X",
            "the ",
            "war ",
            "'s");
    int said = 0;
    for (int trial = 0; trial < 3000; trial++) {
      String typed =
          random
              .ints(1 + random.nextInt(6), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      for (List<String> forms : TextNormaliser.of(typed)) {
        assertThat(forms)
            .as(typed)
            .isNotEmpty()
            .allMatch(form -> form.matches("[a-z'.]+( [a-z'.]+)*"));
        said++;
      }
    }
    assertThat(said).isGreaterThan(3000);
  }

  @Test
  void aTranscriptsWordsAreSaidInTheirContext() {
    assertThat(TranscriptReader.read("World War I cost $5 million.", UserLexicon.EMPTY))
        .map(token -> token.text() + " " + token.pronunciations().get(0))
        .contains("I [W, AH, N]", "$5 [F, AY, V]", "million [M, IH, L, Y, AH, N, D, AA, L, ER, Z]");
  }

  private static List<String> forms(String typed) {
    return Pronouncer.pronounce(typed, UserLexicon.EMPTY).stream()
        .map(PronunciationVariant::form)
        .toList();
  }
}
