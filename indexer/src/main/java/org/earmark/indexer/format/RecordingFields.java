package org.earmark.indexer.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.DoubleDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.NumericUtils;
import org.earmark.indexer.Recording;
import org.earmark.indexer.date.DateFields;
import org.earmark.indexer.date.DateReadings;
import org.earmark.indexer.date.DayOrder;
import org.earmark.indexer.date.Interval;
import org.earmark.language.text.TextFolding;

/**
 * The terms, points and doc values by which a recording's document is filtered and sorted. All are
 * derived from its stored fields.
 *
 * <p>Lucene keeps every field name that it has seen in memory, and tags can have any name. So all
 * metadata share a few Lucene fields, and each term or point starts with its metadata field.
 */
public final class RecordingFields {
  public static final String PATH = "path";
  public static final String DURATION = "duration";
  public static final String CHANNEL = "channel";

  /** The fields that describe the recording itself. They hide metadata of the same names. */
  public static final Set<String> BUILT_IN = Set.of(PATH, DURATION, CHANNEL);

  /** Numbers that are derived from a recording, under names that no tag or column can have. */
  public static final String YEAR = "_year";

  public static final String TRANSCRIBED = "_transcribed";
  public static final String WARNINGS = "_warnings";
  public static final Set<String> DERIVED = Set.of(YEAR, TRANSCRIBED, WARNINGS);

  /** Doc values. */
  public static final String ID = "earmark.meta.id";

  public static final String NAME = "earmark.meta.name";
  public static final String SECONDS = "earmark.meta.seconds";
  public static final String TRANSCRIBED_SECONDS = "earmark.meta.transcribed_seconds";

  /** Terms. */
  public static final String FIELD = "earmark.meta.field";

  private static final String TRAIT = "earmark.meta.trait";
  private static final String EXACT = "earmark.meta.exact";
  private static final String FOLDED = "earmark.meta.folded";
  private static final String WORDS = "earmark.meta.words";

  /** Points. */
  private static final String NUMBERS = "earmark.meta.numbers";

  private static final String INTERVALS = "earmark.meta.intervals";

  /** These keep a term below Lucene's limit of 32,766 bytes. */
  public static final int MAX_FOLDED_CHARACTERS = 10_000;

  private static final int MAX_NAME_CHARACTERS = 500;
  private static final int MAX_EXACT_CHARACTERS = 120;

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

  /** What is known of a value, which says what it can be compared with. */
  public enum Trait {
    /** It has a point among the numbers. */
    NUMBER,
    /** It has points among the intervals. A number such as 1987 has both. */
    INTERVAL,
    /** It is a date, and not a number that only looks like one. */
    DATE,
    /** Its intervals depend on the order of day and month. */
    AMBIGUOUS,
    /** Its folded term holds only its start. */
    TRUNCATED
  }

  private RecordingFields() {}

  /** The text values that filters see, by field. */
  public static Map<String, String> values(Recording recording) {
    Map<String, String> values = new TreeMap<>(recording.metadata());
    values
        .keySet()
        .removeIf(field -> BUILT_IN.contains(field) || field.length() > MAX_NAME_CHARACTERS);
    values.put(PATH, recording.name());

    return values;
  }

  static void addTo(Document document, Recording recording) {
    document.add(new BinaryDocValuesField(ID, new BytesRef(recording.id())));
    document.add(new SortedDocValuesField(NAME, new BytesRef(recording.name())));
    document.add(new DoubleDocValuesField(SECONDS, recording.seconds()));
    document.add(
        new DoubleDocValuesField(
            TRANSCRIBED_SECONDS, recording.seconds() * recording.transcribed().share()));
    document.add(numberPoint(CHANNEL, recording.channels() - 1));
    document.add(numberPoint(DURATION, Math.round(recording.seconds() * 1000) / 1000.0));
    document.add(numberPoint(TRANSCRIBED, recording.transcribed().share()));
    document.add(numberPoint(WARNINGS, recording.warnings().size()));
    recording.year().ifPresent(year -> document.add(numberPoint(YEAR, year)));
    List<BytesRef> words = new ArrayList<>();
    values(recording)
        .forEach(
            (field, value) -> {
              addTerms(document, field, value);
              addPoints(document, field, value, recording.columns());
              TextFolding.words(value).forEach(word -> words.add(word(field, word).bytes()));
            });
    document.add(TokenField.inARow(WORDS, words));
  }

  private static void addTerms(Document document, String field, String value) {
    add(document, new Term(FIELD, field));
    add(document, exact(field, value));
    String folded = fold(value);
    add(document, folded(field, folded));
    if (folded.length() > MAX_FOLDED_CHARACTERS) {
      add(document, trait(field, Trait.TRUNCATED));
    }
  }

  private static void addPoints(
      Document document, String field, String value, Map<String, String> columns) {
    OptionalDouble number = number(value);
    if (number.isPresent()) {
      add(document, trait(field, Trait.NUMBER));
      document.add(numberPoint(field, number.getAsDouble()));
    }
    Optional<DateReadings> date =
        field.equals(PATH) ? Optional.empty() : DateFields.read(field, value, columns);
    if (date.isPresent()) {
      add(document, trait(field, Trait.DATE));
    } else if (number.isPresent()) {
      date = DateReadings.of(value);
    }
    if (date.isPresent()) {
      add(document, trait(field, Trait.INTERVAL));
      if (date.get().isAmbiguous()) {
        add(document, trait(field, Trait.AMBIGUOUS));
      }
      for (DayOrder order : DayOrder.values()) {
        for (Interval interval : date.get().in(order)) {
          document.add(
              new LongPoint(
                  INTERVALS, key(field + " " + order), interval.first(), interval.last()));
        }
      }
    }
  }

  /** Returns empty if the text is not a plain decimal number. */
  public static OptionalDouble number(String text) {
    // Adding zero turns -0, which sorts below 0, into 0.
    return NUMBER.matcher(text).matches()
        ? OptionalDouble.of(Double.parseDouble(text) + 0.0)
        : OptionalDouble.empty();
  }

  /** Removes case and accents. */
  public static String fold(String text) {
    return TextFolding.ascii(text).toLowerCase(Locale.ROOT);
  }

  /**
   * The text that stands for a value in an exact match: the value itself or, for one that is too
   * long for a query, its start and a digest. A short form is its own short form.
   */
  public static String shortForm(String value) {
    if (value.length() <= MAX_EXACT_CHARACTERS) {
      return value;
    }
    return value.substring(0, value.offsetByCodePoints(0, 40))
        + "…"
        + HexFormat.of().toHexDigits(key(value));
  }

  public static Term exact(String field, String value) {
    return term(EXACT, field, shortForm(value));
  }

  /** The term of a whole value that is already folded. */
  public static Term folded(String field, String folded) {
    return term(FOLDED, field, folded);
  }

  public static Term word(String field, String word) {
    return term(WORDS, field, word);
  }

  public static Term trait(String field, Trait trait) {
    return term(TRAIT, field, trait.name());
  }

  /** Matches the numbers between two limits, which are included. */
  public static Query numbers(String field, double low, double high) {
    return LongPoint.newRangeQuery(
        NUMBERS,
        new long[] {key(field), NumericUtils.doubleToSortableLong(low)},
        new long[] {key(field), NumericUtils.doubleToSortableLong(high)});
  }

  /** Matches the dates that overlap a range when they are read in an order. */
  public static Query overlapping(String field, DayOrder order, Interval range) {
    long key = key(field + " " + order);
    return range.isEmpty()
        ? new MatchNoDocsQuery()
        : LongPoint.newRangeQuery(
            INTERVALS,
            new long[] {key, Long.MIN_VALUE, range.first()},
            new long[] {key, range.last(), Long.MAX_VALUE});
  }

  private static Field numberPoint(String field, double number) {
    return new LongPoint(NUMBERS, key(field), NumericUtils.doubleToSortableLong(number));
  }

  private static Term term(String luceneField, String field, String text) {
    return new Term(
        luceneField,
        field + "=" + text.substring(0, Math.min(text.length(), MAX_FOLDED_CHARACTERS)));
  }

  private static void add(Document document, Term term) {
    document.add(new StringField(term.field(), term.text(), Field.Store.NO));
  }

  /** A hash, because a point has no room for text. */
  private static long key(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).getLeastSignificantBits();
  }
}
