package org.earmark.search.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.indexer.Catalogue;
import org.earmark.language.UserLexicon;
import org.earmark.search.candidates.Deadline;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.syntax.ClauseBuilder;
import org.earmark.search.syntax.FilterCondition;
import org.earmark.search.syntax.FilterText;
import org.earmark.search.syntax.RecordingFilter;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterMeaningTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      date    => 19870314|3/14/1987|14 March 1987|circa 1987|01/02/1987|1/14/1997 => date:[1980 TO 1989] => 0 1 2 3 4 =>
      date    => 1980s|1989/1991|1979|1975/..            => date:1989-06                     => 0 1 3 =>
      date    => 1984|1984-12-31 23:59|1985|1984/1985    => date>1984                        => 2 3   =>
      date    => 01/02/1987|14/02/1987                   => date:1987-02                     => 0 1   =>
      date    => 01/02/1987|02/14/1987                   => date:1987-02                     => 1     =>
      date    => 01/02/1987|1987-02-14                   => date:1987-02                     => 1     => '01/02/1987' of 0.wav may have its day
      date    => 01/02/1987|1987-02-14                   => date:01/02/1987                  => 0     =>
      date    => 1987-01-15|1987-03-01                   => date>01/02/1987                  => 1     => one reading of '01/02/1987'
      date    => 1986|1987-03-01                         => date>01/02/1987                  => 1     =>
      date    => 1987-01-15|1987-02-15                   => date:[01/02/1987 TO 25/02/1987]  => 1     =>
      date    => 1987-01-15|1987-02-15                   => date:[1 Feb 1987 to 1 Mar 1987]  => 1     =>
      date    => 1987-01-15|1987-02-15                   => date:["1 Feb 1987" TO *]         => 1     =>
      date    => lost|1987                               => date<1990                        => 1     => 'lost' of 0.wav cannot be compared
      date    => label says 1987|1988                    => date:1987                        => 0     =>
      date    => 1984; 1990|1987                         => date:[1986 TO 1988]              => 1     =>
      taped   => 19870314|19970314                       => taped:[1980 TO 1989]             => 0     =>
      taped   => 1987|14 May 1987|1990                   => taped:[1980 TO 1989]             => 0 1   =>
      taped   => 1987|1990                               => taped>=1987-06                   => 0 1   =>
      size    => 19870314|1985|7                         => size:[1980 TO 1989]              => 1     =>
      size    => -0|1,5|2.5                              => size>=0                          => 0 2   => '1,5' of 1.wav cannot be compared
      shelf   => B4|14 May 1987|D1                       => shelf:[a TO c]                   => 0     => '14 May 1987' of 1.wav cannot be compared
      dc_subject => Harbours|Ships                       => dc.subject:harbours              => 0     =>
      tape_no => 7|8                                     => Tape-No>7                        => 1     =>
      title   => Harbour news|News|What?                 => title="News"                     => 1     =>
      title   => Harbour news|News|What?|Whats           => title:*t?                        => 2     =>
      title   => Harbour news|News|Harbours              => harb                             => 0 2   =>
      title   => Harbour news|News|Harbours              => "harbour" OR 1.wav               => 0 1   =>
      date    => 1987|1987/1988|01/02/1987|1988          => _year:1987                       => 0 2   =>
      date    => 1987|1988                               => _transcribed<1 -_warnings>0      => 0 1   =>
      """)
  void aFilterMeansTheSameBeforeAndAfterMigration(
      String field, String values, String filter, String passing, @Nullable String warning)
      throws IOException {
    for (boolean migrated : List.of(true, false)) {
      try (var catalogue =
          TestCatalogue.ofColumn(migrated, field, List.of(values.split("\\|", -1)))) {
        RecordingPage page = page(catalogue.searcher(), filter);

        assertThat(numbers(page)).isEqualTo(passing);
        assertThat(page.warnings())
            .hasSize(warning == null ? 0 : 1)
            .allMatch(text -> text.contains(String.valueOf(warning)));
      }
    }
  }

  @Test
  void theTextForAValueSelectsThatValueAlone() throws IOException {
    List<String> values =
        List.of(
            "Ann",
            "ann",
            "Ann Lee",
            "*",
            "\"",
            "a\" OR path:*",
            "\\",
            "\\u0041",
            "A",
            "“quoted”",
            "\"quoted\"",
            "two\nlines",
            "two lines",
            "two\u00a0lines",
            "\ue022",
            "$5 million",
            "1 1/2",
            "(",
            "AND",
            "[1 TO 2]",
            "😀",
            "\0",
            "é".repeat(17_000),
            "é".repeat(17_001),
            "\t".repeat(120));
    try (var catalogue = TestCatalogue.ofColumn(true, "fn", values)) {
      IndexSearcher index = catalogue.searcher();
      for (int n = 0; n < values.size(); n++) {
        String filter = FilterText.value("fn", values.get(n));

        assertThat(numbers(page(index, filter))).as(filter).isEqualTo("" + n);
        assertThat(ClauseBuilder.read("tea " + filter, UserLexicon.EMPTY).terms()).hasSize(1);
      }
      assertThat(
              numbers(
                  page(
                      index,
                      FilterText.recording(new Catalogue(index).recording("1.wav").orElseThrow()))))
          .isEqualTo("1");
      assertThat(page(index, "fn=\"x\" OR FN:*e").warnings())
          .singleElement()
          .asString()
          .contains("too long");
    }
  }

  @Test
  void aBadFilterIsRefusedWithItsCause() throws IOException {
    try (var catalogue = TestCatalogue.ofColumn(true, "date", List.of("1987"))) {
      IndexSearcher index = catalogue.searcher();

      assertThatThrownBy(() -> page(index, "date>1987-02-30"))
          .hasMessageContaining("takes dates", "'1987-02-30'");
      assertThatThrownBy(() -> page(index, "a dc.date:1987"))
          .hasMessageContaining("position 3", "There are: channel, date, duration, path");
    }
  }

  @Test
  void aFieldGoesWithItsLastRecording() throws IOException {
    try (var catalogue = TestCatalogue.ofColumn(true, "date", List.of("1987"))) {
      catalogue.put(TestCatalogue.recording("b", 1, 1, Map.of("speaker", "Ann")));
      assertThat(new Catalogue(catalogue.searcher()).fields()).contains("speaker");

      catalogue.remove("b");

      assertThat(new Catalogue(catalogue.searcher()).fields())
          .contains("date")
          .doesNotContain("speaker");
    }
  }

  @Test
  void aFilterThatRunsOutOfTimePassesNothingUnproved() throws IOException {
    FilterCondition condition = RecordingFilter.parse("NOT speaker:ann").condition().orElseThrow();
    try (var catalogue = TestCatalogue.ofColumn(true, "speaker", List.of("Ann"))) {
      IndexSearcher index = catalogue.searcher();
      for (int checks = 0; checks < 4; checks++) {
        var left = new AtomicInteger(checks);

        assertThat(
                FilteredUtterances.of(
                        index, condition, () -> left.getAndDecrement() > 0, new HashSet<>())
                    .docs()
                    .cardinality())
            .isZero();
      }
      var spent = new Deadline(Duration.ZERO);
      Set<String> warnings = new HashSet<>();
      assertThat(DocFilter.ALL.narrow(index, condition.negate(), spent, warnings).size()).isZero();
      assertThat(spent.cutShort()).isTrue();
      assertThat(warnings).isEmpty();
    }
  }

  private static RecordingPage page(IndexSearcher index, String filter) throws IOException {
    return new RecordingQuery(filter, "", RecordingQuery.NAME, false, 0, 100).in(index);
  }

  private static String numbers(RecordingPage page) {
    return page.recordings().stream()
        .map(recording -> recording.name().replace(".wav", ""))
        .collect(Collectors.joining(" "));
  }
}
