package org.earmark.search.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.UtteranceDocuments;
import org.earmark.search.candidates.Deadline;
import org.earmark.search.candidates.DocFilter;
import org.earmark.search.syntax.RecordingFilter;

/** Holds filters, their join and the sorted pages against plain loops over made-up recordings. */
class FilterPropertyTest {
  /** More than a Boolean query may have clauses, and than fit in a leaf of points. */
  private static final int RECORDINGS = 1300;

  private static final List<String> WORDS = List.of("ann", "anna", "brun", "lee", "van");
  private static final LocalDate START = LocalDate.of(1984, 1, 1);
  private static final List<DateTimeFormatter> SPELLINGS =
      Stream.of("uuuu-MM-dd", "uuuuMMdd", "d MMMM uuuu", "MMM d, uuuu", "uuuu/M/d")
          .map(pattern -> DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH))
          .toList();

  /** The facts of a recording. A tape or a first day below 0 is missing. */
  private record Tape(
      String name,
      int seconds,
      int channels,
      String speaker,
      int tape,
      int firstDay,
      int lastDay) {}

  private record Filter(String text, BiPredicate<Tape, Integer> passes) {}

  @Property(seed = "1", tries = 2, shrinking = ShrinkingMode.OFF)
  void filtersAndPagesAgreeWithBruteForce(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    try (var migrated = new TestCatalogue(true);
        var old = new TestCatalogue(false)) {
      Collection<Tape> tapes = fill(random, List.of(migrated, old));
      for (IndexSearcher index : List.of(migrated.searcher(), old.searcher())) {
        for (int n = 0; n < 30; n++) {
          Filter filter = filter(random, 2);
          assertUtterances(index, tapes, filter);
          assertPage(index, tapes, filter, random);
        }
      }
    }
  }

  private static void assertUtterances(IndexSearcher index, Collection<Tape> tapes, Filter filter)
      throws IOException {
    List<String> expected =
        tapes.stream()
            .flatMap(
                tape ->
                    IntStream.range(0, 2 * tape.channels())
                        .map(n -> n / 2)
                        .filter(channel -> filter.passes().test(tape, channel))
                        .mapToObj(channel -> tape.name() + " " + channel))
            .sorted()
            .toList();
    DocFilter docs =
        DocFilter.ALL.narrow(
            index,
            RecordingFilter.parse(filter.text()).condition().orElseThrow(),
            new Deadline(Duration.ofHours(1)),
            new HashSet<>());

    SortedDocValues owners =
        MultiDocValues.getSortedValues(index.getIndexReader(), UtteranceDocuments.OWNER);
    NumericDocValues channels =
        MultiDocValues.getNumericValues(index.getIndexReader(), UtteranceDocuments.CHANNEL);
    List<String> found = new ArrayList<>();
    for (int doc = docs.nextDoc(0);
        doc != DocIdSetIterator.NO_MORE_DOCS;
        doc = docs.nextDoc(doc + 1)) {
      assertThat(owners.advanceExact(doc) && channels.advanceExact(doc)).isTrue();
      found.add(owners.lookupOrd(owners.ordValue()).utf8ToString() + " " + channels.longValue());
    }
    assertThat(found.stream().sorted().toList()).as(filter.text()).isEqualTo(expected);
    assertThat(docs.size()).isEqualTo(expected.size());
  }

  private static void assertPage(
      IndexSearcher index, Collection<Tape> tapes, Filter filter, Random random)
      throws IOException {
    String sort = pick(random, List.of(RecordingQuery.DATE, RecordingQuery.DURATION, "tape"));
    ToIntFunction<Tape> key =
        sort.equals("tape")
            ? Tape::tape
            : sort.equals(RecordingQuery.DATE) ? Tape::firstDay : Tape::seconds;
    var query =
        new RecordingQuery(
            filter.text(),
            pick(random, List.of("", "", "3/1")),
            sort,
            random.nextBoolean(),
            random.nextInt(100),
            20);
    List<Tape> passing =
        tapes.stream()
            .filter(tape -> tape.name().contains(query.nameContains()))
            .filter(
                tape ->
                    IntStream.range(0, tape.channels())
                        .anyMatch(channel -> filter.passes().test(tape, channel)))
            .sorted(
                Comparator.<Tape, Boolean>comparing(tape -> key.applyAsInt(tape) < 0)
                    .thenComparingInt(tape -> (query.descending() ? -1 : 1) * key.applyAsInt(tape))
                    .thenComparing(Tape::name))
            .toList();

    for (RecordingPage page :
        List.of(query.in(index), query.merge(List.of(query.inShard(index))))) {
      assertThat(page.recordings())
          .as("%s", query)
          .map(Recording::name)
          .isEqualTo(passing.stream().skip(query.offset()).limit(20).map(Tape::name).toList());
      assertThat(page.total()).isEqualTo(passing.size());
      assertThat(page.seconds()).isEqualTo(passing.stream().mapToInt(Tape::seconds).sum());
    }
  }

  /** Adds recordings, and then replaces, describes anew or removes some. */
  private static Collection<Tape> fill(Random random, List<TestCatalogue> catalogues)
      throws IOException {
    Map<String, Tape> tapes = new HashMap<>();
    for (int n = 0; n < RECORDINGS + 200; n++) {
      int number = n < RECORDINGS ? n : n % 10 == 0 ? RECORDINGS - 1 : random.nextInt(RECORDINGS);
      Tape tape = tape(number, random);
      Recording recording = recording(tape, random);
      int action = tapes.containsKey(tape.name()) ? random.nextInt(3) : 0;
      for (TestCatalogue catalogue : catalogues) {
        switch (action) {
          case 0 -> catalogue.put(recording);
          case 1 -> catalogue.describe(recording);
          default -> catalogue.remove(recording.id());
        }
      }
      tapes.compute(tape.name(), (name, old) -> action < 2 ? tape : null);
    }
    return tapes.values();
  }

  private static Tape tape(int number, Random random) {
    int day = random.nextInt(8) == 0 ? -1 : random.nextInt(1000);
    return new Tape(
        "box-" + number % 7 + "/" + number + ".wav",
        1 + random.nextInt(100),
        1 + number % 3,
        words(random, random.nextInt(4)),
        random.nextInt(30) - 1,
        day,
        day + (random.nextBoolean() ? 0 : random.nextInt(400)));
  }

  private static Recording recording(Tape tape, Random random) {
    Map<String, String> columns = new HashMap<>();
    if (!tape.speaker().isEmpty()) {
      columns.put("speaker", tape.speaker().toUpperCase(Locale.ROOT).replace('E', 'É'));
    }
    if (tape.tape() >= 0) {
      columns.put("tape", Integer.toString(tape.tape()));
    }
    if (tape.firstDay() >= 0) {
      columns.put(
          "date",
          day(tape.firstDay(), random)
              + (tape.lastDay() == tape.firstDay() ? "" : " to " + day(tape.lastDay(), random)));
    }
    return TestCatalogue.recording(tape.name(), tape.seconds(), tape.channels(), columns);
  }

  private static Filter filter(Random random, int depth) {
    int kind = depth == 0 ? 3 : random.nextInt(4);
    if (kind == 3) {
      return leaf(random);
    }
    Filter a = filter(random, depth - 1);
    Filter b = filter(random, depth - 1);
    return switch (kind) {
      case 0 -> new Filter("(" + a.text() + " " + b.text() + ")", a.passes().and(b.passes()));
      case 1 -> new Filter("(" + a.text() + " OR " + b.text() + ")", a.passes().or(b.passes()));
      default -> new Filter("(NOT " + a.text() + ")", a.passes().negate());
    };
  }

  private static Filter leaf(Random random) {
    String words = words(random, 1 + random.nextInt(2));
    int n = random.nextInt(30);
    int from = random.nextInt(1200);
    int to = from + random.nextInt(300) - 10;
    return switch (random.nextInt(11)) {
      case 0 ->
          new Filter(
              "speaker:\"" + words + "\"",
              (t, c) -> (" " + t.speaker() + " ").contains(" " + words + " "));
      case 1 -> new Filter("speaker:\"*" + words + "\"", (t, c) -> t.speaker().endsWith(words));
      case 2 ->
          new Filter(
              "speaker:{" + words + " TO *]",
              (t, c) -> t.speaker().compareTo(words) > 0 && !t.speaker().startsWith(words));
      case 3 ->
          new Filter("path:box-" + n % 7 + "/*", (t, c) -> t.name().startsWith("box-" + n % 7));
      case 4 -> new Filter("tape<" + n, (t, c) -> t.tape() >= 0 && t.tape() < n);
      case 5 ->
          new Filter("duration:{" + n + " TO 1m]", (t, c) -> t.seconds() > n && t.seconds() <= 60);
      case 6 -> new Filter("channel:" + n % 4, (t, c) -> c == n % 4);
      case 7 -> new Filter("channel>" + n % 3, (t, c) -> c > n % 3);
      case 8 -> new Filter("date:\"" + day(from, random) + "\"", (t, c) -> overlaps(t, from, from));
      case 9 ->
          new Filter(
              "date:{" + day(from, random) + " TO " + day(to, random) + "}",
              (t, c) -> overlaps(t, from + 1, to - 1));
      default ->
          new Filter(
              "date:[" + day(from, random) + " TO " + day(to, random) + "]",
              (t, c) -> overlaps(t, from, to));
    };
  }

  private static boolean overlaps(Tape tape, int from, int to) {
    return tape.firstDay() >= 0 && Math.max(from, tape.firstDay()) <= Math.min(to, tape.lastDay());
  }

  private static String day(int day, Random random) {
    return START.plusDays(day).format(pick(random, SPELLINGS));
  }

  private static String words(Random random, int count) {
    return Stream.generate(() -> pick(random, WORDS)).limit(count).collect(Collectors.joining(" "));
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
