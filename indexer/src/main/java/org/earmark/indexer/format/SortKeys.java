package org.earmark.indexer.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterSortedDocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.FieldComparatorSource;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedSetSelector;
import org.apache.lucene.search.comparators.TermOrdValComparator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.NumericUtils;
import org.earmark.indexer.Recording;
import org.earmark.indexer.date.DateFields;
import org.earmark.indexer.date.DateReadings;
import org.jspecify.annotations.Nullable;

/**
 * The keys by which recordings are sorted on any field: numbers first, then dates, then text. One
 * doc value holds all of a recording's keys, each after its field's name.
 */
public final class SortKeys {
  /** The field of {@link Recording#date}. */
  public static final String DATE = "_date";

  private static final String KEYS = "earmark.meta.sort";
  private static final int MAX_CHARACTERS = 100;

  private SortKeys() {}

  static void addTo(Document document, Recording recording) {
    List<String> fields = new ArrayList<>(RecordingFields.values(recording).keySet());
    fields.addAll(List.of(DATE, RecordingFields.DURATION, RecordingFields.TRANSCRIBED));
    for (String field : fields) {
      of(recording, field).ifPresent(key -> document.add(new SortedSetDocValuesField(KEYS, key)));
    }
  }

  /** Sorts documents by a field, with those that lack it last, and then by name. */
  public static Sort sort(String field, boolean descending) {
    var byField =
        new FieldComparatorSource() {
          @Override
          public FieldComparator<?> newComparator(
              String unused, int hits, Pruning pruning, boolean reversed) {
            return new TermOrdValComparator(hits, KEYS, !descending, reversed, Pruning.NONE) {
              @Override
              protected SortedDocValues getSortedDocValues(LeafReaderContext segment, String keys)
                  throws IOException {
                return new OneField(DocValues.getSortedSet(segment.reader(), keys), field);
              }
            };
          }
        };
    return new Sort(
        new SortField(KEYS, byField, descending),
        new SortField(RecordingFields.NAME, SortField.Type.STRING));
  }

  /** Sorts recordings in the same order as {@link #sort}. */
  public static List<Recording> sorted(
      Collection<Recording> recordings, String field, boolean descending) {
    record Keyed(Recording recording, @Nullable BytesRef key, BytesRef name) {}
    Comparator<BytesRef> order = descending ? Comparator.reverseOrder() : Comparator.naturalOrder();
    return recordings.stream()
        .map(
            recording ->
                new Keyed(
                    recording, of(recording, field).orElse(null), new BytesRef(recording.name())))
        .sorted(
            Comparator.comparing(Keyed::key, Comparator.nullsLast(order))
                .thenComparing(Keyed::name))
        .map(Keyed::recording)
        .toList();
  }

  private static Optional<BytesRef> of(Recording recording, String field) {
    Optional<String> key =
        switch (field) {
          case RecordingFields.PATH -> Optional.of(RecordingFields.fold(recording.name()));
          case RecordingFields.DURATION -> Optional.of(number(recording.seconds()));
          case RecordingFields.TRANSCRIBED -> Optional.of(number(recording.transcribed().share()));
          case DATE -> recording.date().map(SortKeys::date);
          default ->
              Optional.ofNullable(recording.metadata().get(field))
                  .map(value -> value(field, value, recording));
        };
    return key.map(text -> new BytesRef(field + "=" + text));
  }

  private static String value(String field, String value, Recording recording) {
    Optional<DateReadings> date = DateFields.read(field, value, recording.columns());
    if (date.isPresent()) {
      return date(date.get());
    }
    OptionalDouble number = RecordingFields.number(value);
    return number.isPresent()
        ? number(number.getAsDouble())
        : "3" + RecordingFields.fold(value.substring(0, Math.min(value.length(), MAX_CHARACTERS)));
  }

  private static String number(double number) {
    return "1" + digits(NumericUtils.doubleToSortableLong(number));
  }

  private static String date(DateReadings date) {
    return "2" + digits(date.sortKey());
  }

  /** Flipping the sign makes the digits sort as the numbers do. */
  private static String digits(long number) {
    return HexFormat.of().toHexDigits(number ^ Long.MIN_VALUE);
  }

  /** The one key of each document that belongs to a field. */
  private static final class OneField extends FilterSortedDocValues {
    private final SortedSetDocValues keys;
    private final long firstOrd;
    private final long endOrd;
    private int ord;

    OneField(SortedSetDocValues keys, String field) throws IOException {
      super(SortedSetSelector.wrap(keys, SortedSetSelector.Type.MIN));
      this.keys = keys;
      firstOrd = ceiling(keys, field + "=");
      endOrd = ceiling(keys, field + ">");
    }

    @Override
    public boolean advanceExact(int doc) throws IOException {
      for (int left = keys.advanceExact(doc) ? keys.docValueCount() : 0; left > 0; left--) {
        ord = Math.toIntExact(keys.nextOrd());
        if (ord >= firstOrd) {
          return ord < endOrd;
        }
      }
      return false;
    }

    @Override
    public int ordValue() {
      return ord;
    }

    private static long ceiling(SortedSetDocValues keys, String text) throws IOException {
      long found = keys.lookupTerm(new BytesRef(text));
      return found >= 0 ? found : -found - 1;
    }
  }
}
