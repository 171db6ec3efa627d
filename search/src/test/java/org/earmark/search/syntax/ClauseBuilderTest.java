package org.earmark.search.syntax;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.earmark.language.UserLexicon;
import org.earmark.search.QueryException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClauseBuilderTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          harbour council                  => all(harbour, council)
          “budget deficit”                 => budget deficit
          tea OR coffee AND milk           => any(tea, all(coffee, milk))
          hot tea OR coffee                => all(hot, any(tea, coffee))
          (tea OR coffee) NOT milk -sugar  => all(any(tea, coffee), not milk, not sugar)
          tea AND NOT (milk OR cream)      => all(tea, not any(milk, cream))
          "budget deficit"~10              => within 10(budget, deficit)
          tea or not                       => all(tea, or, not)
          /K AE1 T/ food                   => all(/K AE1 T/, food)
          help! and/or 10:30 - C++ why?    => all(help!, and/or, 10:30, C++, why?)
          Note: COVID-19 $43,000 3.5%      => all(Note:, COVID-19, $43,000, 3.5%)
          a $2.5 million loan              => all(a, $2.5 million, loan)
          tea path:/a/b/ NOT duration>1h   => all(tea, filter, filter)
          tea (year:1984 OR year:[1 TO 2]) => all(tea, filter)
          """)
  void readsWhatPeopleType(String query, String expected) {
    assertThat(describe(ClauseBuilder.read(query, UserLexicon.EMPTY).clause())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          tea "milk          => at position 5, this quote is never closed
          (tea milk          => at position 10, the query ends too early
          tea AND            => at position 8, the query ends too early
          tea ) milk         => at position 5, ')' is out of place
          OR tea             => at position 1, 'OR' is out of place
          tea~2              => at position 4, nearness is written as
          "tea milk"~2.5     => at position 11, nearness is written as
          bu*get             => at position 3, a star stands only for the end of a word
          *tion              => at position 1, a star stands only for the end of a word
          /K AT/             => 'AT' is not a phoneme
          NOT tea            => no words to search for
          path:tapes         => no words to search for
          ?!                 => no words to search for
          tea OR NOT milk    => OR joins words with words
          tea duration:5     => duration takes a range
          tea duration>long  => a duration is written as
          tea channel:left   => channel takes a number
          """)
  void saysWhatIsWrongAndWhere(String query, String message) {
    assertThatThrownBy(() -> ClauseBuilder.read(query, UserLexicon.EMPTY))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining(message);
  }

  @Test
  void namesTheLimitThatAQueryPasses() {
    assertThatThrownBy(() -> ClauseBuilder.read("a".repeat(1001), UserLexicon.EMPTY))
        .hasMessageContaining("the limit is 1000");
    assertThatThrownBy(() -> ClauseBuilder.read("tea ".repeat(33), UserLexicon.EMPTY))
        .hasMessageContaining("more than 32 terms");
    assertThatThrownBy(() -> ClauseBuilder.read("(".repeat(400), UserLexicon.EMPTY))
        .hasMessageContaining("more than 16 deep");
    assertThatThrownBy(() -> ClauseBuilder.read('"' + "777 ".repeat(30) + '"', UserLexicon.EMPTY))
        .hasMessageContaining("the limit is 200");
  }

  @Test
  void anyTextIsReadOrClearlyRefused() {
    List<String> pieces =
        List.of(
            " ",
            " ",
            " ",
            "tea",
            "K",
            "AE",
            "zq",
            "7",
            "1,000",
            ".5",
            "AND",
            "OR",
            "NOT",
            "TO",
            "path",
            "duration",
            "fn",
            "\"",
            "“",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            ":",
            "~",
            "/",
            "\\",
            "|",
            "&",
            "-",
            "+",
            "!",
            "^",
            "@",
            "<",
            "=",
            "*",
            "?",
            "$",
            "'",
            "é",
            "½",
            "٣",
            "\u0301",
            "\u200b",
            "\0",
            "\ud83d",
            "\n",
            "\ue028");
    var random = new Random(1);
    int read = 0;
    for (int n = 0; n < 30_000; n++) {
      String query =
          Stream.generate(() -> pieces.get(random.nextInt(pieces.size())))
              .limit(random.nextInt(9))
              .collect(joining());
      try {
        assertThat(ClauseBuilder.read(query, UserLexicon.EMPTY).terms()).as(query).isNotEmpty();
        read++;
      } catch (QueryException e) {
        assertThat(e.getMessage()).as(query).doesNotContain("null", "Exception");
      } catch (RuntimeException e) {
        throw new AssertionError("on the query: " + query, e);
      }
    }
    assertThat(read).isGreaterThan(3000);
  }

  private static String describe(Clause clause) {
    if (clause instanceof Clause.And all) {
      return Stream.concat(
              all.required().stream().map(ClauseBuilderTest::describe),
              all.excluded().stream().map(c -> "not " + describe(c)))
          .collect(joining(", ", "all(", ")"));
    }
    if (clause instanceof Clause.Or any) {
      return any.choices().stream()
          .map(ClauseBuilderTest::describe)
          .collect(joining(", ", "any(", ")"));
    }
    if (clause instanceof Clause.Near near) {
      return near.words().stream()
          .map(ClauseBuilderTest::describe)
          .collect(joining(", ", "within " + near.seconds() + "(", ")"));
    }
    return clause instanceof Clause.Term spoken ? spoken.text() : "filter";
  }
}
