package org.earmark.search.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.earmark.language.Expansion;
import org.earmark.language.PronunciationVariant;
import org.earmark.language.UserLexicon;
import org.junit.jupiter.api.Test;

class ExpandedTermsTest {
  @Test
  void aStarStandsForTheWordsThatStartSo() {
    var choice = (Clause.Or) read("Immigra*", false).clause();

    assertThat(choice.prefix()).isEqualTo("immigra");
    assertThat(choice.warnings()).isEmpty();
    assertThat(terms("Immigra*", false))
        .contains("immigrant", "immigrants", "immigration", "immigrated")
        .allMatch(word -> word.startsWith("immigra"));
  }

  @Test
  void theLexiconsWordsComeFirst() {
    assertThat(terms("sio*", false)).startsWith("siobhan");
  }

  @Test
  void aListThatIsCutOrEmptySaysSo() {
    assertThat(terms("con*", false)).hasSize(Expansion.MAX_CHOICES).contains("control");
    assertThat(read("tea NOT con*", false).clause().warnings())
        .singleElement()
        .asString()
        .contains("'con*'", "only the 48");
    assertThat(read("marrowg*", false).clause().warnings())
        .singleElement()
        .asString()
        .contains("No word in the dictionary starts with 'marrowg'");
  }

  @Test
  void starsAndInflectionsWorkInPhrasesAndNearness() {
    assertThat(terms("\"illegal immigra*\"", false))
        .contains("illegal immigration", "illegal immigrants");
    assertThat(terms("\"the ferry sinks\"", true))
        .startsWith("the ferry sinks")
        .contains("the ferries sank");
    assertThat(((Clause.Near) read("\"ferry immigra*\"~5", true).clause()).words())
        .hasSize(2)
        .allMatch(Clause.Or.class::isInstance);
  }

  @Test
  void inflectionsAreSearchedOnlyWhenAskedFor() {
    assertThat(terms("ferry", false)).containsExactly("ferry");
    assertThat(terms("ferry", true))
        .containsExactlyInAnyOrder("ferry", "ferries", "ferried", "ferrying");
    assertThat(terms("Siobhan 1984 the", true))
        .containsExactly("Siobhan", "siobhan's", "1984", "the");
  }

  @Test
  void aNumeralIsKnownByTheWordBeforeItWithoutQuotes() {
    assertThat(read("World War I", false).terms().get(2).variants().get(0).form()).isEqualTo("one");
    assertThat(read("so I think", false).terms().get(1).variants())
        .map(PronunciationVariant::form)
        .containsExactly("i");
  }

  private static List<String> terms(String query, boolean inflections) {
    return read(query, inflections).terms().stream().map(Clause.Term::text).toList();
  }

  private static ParsedQuery read(String query, boolean inflections) {
    return ClauseBuilder.pronounce(
        query, QuerySyntax.parse(query), UserLexicon.parse("Siobhan = shiv awn"), inflections);
  }
}
