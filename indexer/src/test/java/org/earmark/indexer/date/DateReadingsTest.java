package org.earmark.indexer.date;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateReadingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      1987-03-14                      => 1987-03-14
      19870314                        => 1987-03-14
      14031987                        => 1987-03-14
      1987/3/14                       => 1987-03-14
      1987.03.14.                     => 1987-03-14
      1987:03:14                      => 1987-03-14
      3/14/1987                       => 1987-03-14
      14. 3. 1987                     => 1987-03-14
      14-03-87                        => 1987-03-14
      87/03/14                        => 1987-03-14
      3/14/05                         => 2005-03-14
      03/03/1987                      => 1987-03-03
      14 March 1987                   => 1987-03-14
      Saturday, March 14th, 1987      => 1987-03-14
      the 14th of Mar. 1987           => 1987-03-14
      1987 March 14                   => 1987-03-14
      14-Mar-87                       => 1987-03-14
      14MAR1987                       => 1987-03-14
      14. März 1987                   => 1987-03-14
      1er août 1987                   => 1987-08-01
      14 de enero de 1987             => 1987-01-14
      Sept. 2, 1987                   => 1987-09-02
      14.III.1987                     => 1987-03-14
      1987年3月14日                    => 1987-03-14
      1987-03-14T10:30                => 1987-03-14T10:30 to 1987-03-14T10:30:59
      1987-03-14T10:30:05.000000Z     => 1987-03-14T10:30:05
      1987-03-14 23:30:05-05:00       => 1987-03-14T23:30:05
      1987-03-14T10                   => 1987-03-14T10:00 to 1987-03-14T10:59:59
      19870314T103005Z                => 1987-03-14T10:30:05
      19870314103005                  => 1987-03-14T10:30:05
      19870314_103005                 => 1987-03-14T10:30:05
      1987-03-14 10.30.05             => 1987-03-14T10:30:05
      1987:03:14 10:30:05             => 1987-03-14T10:30:05
      3/14/1987 12:30:05 AM           => 1987-03-14T00:30:05
      14 March 1987 at 3 p.m.         => 1987-03-14T15:00 to 1987-03-14T15:59:59
      Sat, 14 Mar 1987 10:30:05 +0100 => 1987-03-14T10:30:05
      Sat Mar 14 10:30:05 UTC 1987    => 1987-03-14T10:30:05
      1987-03                         => 1987-03-01 to 1987-03-31
      198703                          => 1987-03-01 to 1987-03-31
      3/1987                          => 1987-03-01 to 1987-03-31
      March 1987                      => 1987-03-01 to 1987-03-31
      Mar-87                          => 1987-03-01 to 1987-03-31
      1987-03-00                      => 1987-03-01 to 1987-03-31
      1987-03-XX                      => 1987-03-01 to 1987-03-31
      ??/03/1987                      => 1987-03-01 to 1987-03-31
      1987                            => 1987-01-01 to 1987-12-31
      19870000                        => 1987-01-01 to 1987-12-31
      circa 1987                      => 1987-01-01 to 1987-12-31
      c.1987                          => 1987-01-01 to 1987-12-31
      [ca. 1987?]                     => 1987-01-01 to 1987-12-31
      1987~                           => 1987-01-01 to 1987-12-31
      1987?-03-14%                    => 1987-03-14
      198X                            => 1980-01-01 to 1989-12-31
      [198-?]                         => 1980-01-01 to 1989-12-31
      1980s                           => 1980-01-01 to 1989-12-31
      late 1980's                     => 1986-01-01 to 1989-12-31
      19--                            => 1900-01-01 to 1999-12-31
      20th century                    => 1900-01-01 to 1999-12-31
      Spring 1987                     => 1987-03-01 to 1987-05-31
      1987-22                         => 1987-06-01 to 1987-08-31
      2001-21                         => 2001-03-01 to 2001-05-31
      2001-34                         => 2001-04-01 to 2001-06-30
      Q4 1987                         => 1987-10-01 to 1987-12-31
      1987-W11-6                      => 1987-03-14
      1984/1986                       => 1984-01-01 to 1986-12-31
      1984 – 1986                     => 1984-01-01 to 1986-12-31
      1984-86                         => 1984-01-01 to 1986-12-31
      1920-21                         => 1920-01-01 to 1921-12-31
      1999/00                         => 1999-01-01 to 2000-12-31
      1984~/1986-06?                  => 1984-01-01 to 1986-06-30
      1984-06-02/1986-08-08           => 1984-06-02 to 1986-08-08
      19840602-19860808               => 1984-06-02 to 1986-08-08
      between 1984 and 1986           => 1984-01-01 to 1986-12-31
      from May 1984 to June 1986      => 1984-05-01 to 1986-06-30
      1970s-1980s                     => 1970-01-01 to 1989-12-31
      14-16 March 1987                => 1987-03-14 to 1987-03-16
      March 14-16, 1987               => 1987-03-14 to 1987-03-16
      March 14 - April 2, 1987        => 1987-03-14 to 1987-04-02
      14 March to 2 April 1987        => 1987-03-14 to 1987-04-02
      March-May 1987                  => 1987-03-01 to 1987-05-31
      1987-03-14/16                   => 1987-03-14 to 1987-03-16
      1987-03-14-16                   => 1987-03-14 to 1987-03-16
      1987-03-14/04-02                => 1987-03-14 to 1987-04-02
      1987-03/04                      => 1987-03-01 to 1987-04-30
      14.-16.03.1987                  => 1987-03-14 to 1987-03-16
      1950S2                          => 1900-01-01 to 1999-12-31
      20th c.                         => 1900-01-01 to 1999-12-31
      '87                             => 1987-01-01 to 1987-12-31
      １９８７                            => 1987-01-01 to 1987-12-31
      19870314.0                      => 1987-03-14
      870314                          => 1987-03-14
      140387                          => 1987-03-14
      1987-03-14+01:00                => 1987-03-14
      Mardi 14 mars 1987              => 1987-03-14
      14.03.1987 10:30:05 Uhr         => 1987-03-14T10:30:05
      unknown/1987                    => open to 1987-12-31
      1987/open                       => 1987-01-01 to open
      1985/..                         => 1985-01-01 to open
      1985/                           => 1985-01-01 to open
      ../1985-04                      => open to 1985-04-30
      before 1985                     => open to 1984-12-31
      after 1985                      => 1986-01-01 to open
      [1984,1986..1987]               => 1984-01-01 to 1984-12-31; 1986-01-01 to 1987-12-31
      May 3, 1984; 1986-01-02         => 1984-05-03; 1986-01-02
      """)
  void readsADateAsTheTimeThatItCovers(String text, String expected) {
    DateReadings date = DateReadings.of(text).orElseThrow();

    assertThat(date.isAmbiguous()).isFalse();
    assertThat(describe(date.dayFirst())).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "unknown",
        "n.d.",
        "32875",
        "100314",
        "12",
        "31/02/1987",
        "1987-13-01",
        "1987-02-30",
        "13/13/1987",
        "March 14",
        "1986/1984",
        "tape 1987",
        "1987.5",
        "10:30",
        "1987-03-14 25:00",
        "1987-W54"
      })
  void refusesWhatIsNoDate(String text) {
    assertThat(DateReadings.of(text)).isEmpty();
  }

  @Test
  void keepsBothReadingsOfAnAmbiguousDate() {
    DateReadings date = DateReadings.of("01/02/1987").orElseThrow();

    assertThat(describe(date.dayFirst())).isEqualTo("1987-02-01");
    assertThat(describe(date.monthFirst())).isEqualTo("1987-01-02");
    assertThat(date.year()).hasValue(1987);
  }

  @Test
  void theRestOfAColumnGivesTheOrderUnlessItDisagrees() {
    assertThat(firstOfColumn("date", "01/02/1987", "14/03/1987", "unknown"))
        .isEqualTo("1987-02-01");
    assertThat(firstOfColumn("date", "01/02/1987", "3/14/1987")).isEqualTo("1987-01-02");
    assertThat(firstOfColumn("date", "01/02/1987", "3/14/1987", "14/3/1987"))
        .isEqualTo("ambiguous");
    assertThat(firstOfColumn("date", "01/02/1987", "1987-03-14")).isEqualTo("ambiguous");
  }

  @Test
  void aNumberIsADateOnlyIfItsFieldOrItsWholeColumnSaysSo() {
    assertThat(firstOfColumn("dc_date_issued", "19870314", "7")).isEqualTo("1987-03-14");
    assertThat(firstOfColumn("taped", "19870314", "19900101", "unknown")).isEqualTo("1987-03-14");
    assertThat(firstOfColumn("taped", "1/2/87", "14/2/87")).isEqualTo("1987-02-01");
    assertThat(firstOfColumn("barcode", "19870314", "19879999")).isEqualTo("no date");
    assertThat(firstOfColumn("shelf", "12-3-45", "40-40-40")).isEqualTo("no date");
  }

  @Test
  void aRecordingIsDatedByItsLikeliestField() {
    var tags = Map.of("creation_time", "2020-01-01T00:00:00Z", "date", "19840531");
    var columns = Map.of("date_of_birth", "1920", "recorded", "1987");

    assertThat(DateFields.ofRecording(tags, Map.of()).orElseThrow().year()).hasValue(1984);
    assertThat(DateFields.ofRecording(columns, columns).orElseThrow().year()).hasValue(1987);
    assertThat(DateFields.ofRecording(Map.of("date", "1980s"), Map.of()).orElseThrow().year())
        .isEmpty();
  }

  @Test
  void anyTextIsADateOrNot() {
    String[] pieces =
        "1987|1987|03|14|1|0|00|99|-|-|/|.|..| | |,|T|:|x|?|may|to|early|s|w|pm|after |[|;|٣"
            .split("\\|", -1);
    var random = new Random(1);
    int dates = 0;
    for (int n = 0; n < 10_000; n++) {
      String text =
          random
              .ints(1 + random.nextInt(7), 0, pieces.length)
              .mapToObj(i -> pieces[i])
              .collect(Collectors.joining());
      for (DateReadings date : DateReadings.of(text).stream().toList()) {
        assertThat(date.dayFirst()).as(text).isNotEmpty().noneMatch(Interval::isEmpty);
        dates++;
      }
    }
    assertThat(dates).isGreaterThan(100);
  }

  private static String firstOfColumn(String field, String... values) {
    Map<String, String> row =
        DateFields.withHints(Stream.of(values).map(value -> Map.of(field, value)).toList()).get(0);
    return DateFields.read(field, values[0], row)
        .map(date -> date.isAmbiguous() ? "ambiguous" : describe(date.dayFirst()))
        .orElse("no date");
  }

  private static String describe(List<Interval> intervals) {
    return intervals.stream()
        .map(
            interval ->
                Stream.of(
                        describe(interval.first(), "T00:00"),
                        describe(interval.last(), "T23:59:59"))
                    .distinct()
                    .collect(Collectors.joining(" to ")))
        .collect(Collectors.joining("; "));
  }

  private static String describe(long second, String usualTime) {
    return second == Long.MIN_VALUE || second == Long.MAX_VALUE
        ? "open"
        : LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC)
            .toString()
            .replaceFirst(usualTime + "$", "");
  }
}
