package org.earmark.indexer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.earmark.indexer.date.DateFields;
import org.earmark.indexer.date.DateReadings;
import org.earmark.spotter.Internal;
import org.jspecify.annotations.Nullable;

/** An indexed file. */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class Recording {
  private static final Pattern NOT_IN_NAME = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern PLAIN_NAME = Pattern.compile("[a-z]+(?:_[a-z]+)?");

  /**
   * A file's size and modification time, which show whether it must be indexed again.
   *
   * @hidden
   */
  @Internal
  public record Stamp(long bytes, long modifiedMillis) {
    public static Stamp of(BasicFileAttributes file) {
      return new Stamp(file.size(), file.lastModifiedTime().toMillis());
    }
  }

  /**
   * The properties that were read from the file.
   *
   * @param uri the location, as a URI because that keeps a file name's bytes in any locale
   * @hidden
   */
  @Internal
  public record Source(
      String uri,
      Stamp stamp,
      double seconds,
      int channels,
      Map<String, String> tags,
      List<String> warnings) {}

  private final String id;
  private final String name;
  private final Source source;

  /** The values from the user's metadata table. They are kept when the file is reindexed. */
  private final Map<String, String> columns;

  /** The caption file's size and modification time, or empty if there is no caption file. */
  private final String captionStamp;

  private final Transcribed transcribed;

  // Derived on first use. Threads that race compute the same values.
  private volatile @Nullable Map<String, String> metadata;
  private volatile @Nullable OptionalInt year;

  /**
   * Creates a recording from its stored properties.
   *
   * @hidden
   */
  @Internal
  public Recording(
      String id, String name, Source source, Map<String, String> columns, String captionStamp) {
    this(id, name, source, columns, captionStamp, Transcribed.NOT_YET);
  }

  private Recording(
      String id,
      String name,
      Source source,
      Map<String, String> columns,
      String captionStamp,
      Transcribed transcribed) {
    this.transcribed = transcribed;
    this.id = id;
    this.name = name;
    this.source = source;
    this.columns = columns;
    this.captionStamp = captionStamp;
  }

  /**
   * Derives a recording id from a file's URI.
   *
   * @hidden
   */
  @Internal
  public static String idOf(String uri) {
    return UUID.nameUUIDFromBytes(uri.getBytes(UTF_8)).toString();
  }

  /**
   * Converts a tag or column name to a query field name: lower case, with underscores.
   *
   * @hidden
   */
  @Internal
  public static String fieldName(String heading) {
    if (PLAIN_NAME.matcher(heading).matches()) {
      return heading;
    }
    String lower = Normalizer.normalize(heading, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    String name = NOT_IN_NAME.matcher(lower).replaceAll("_").replaceAll("^_|_$", "");
    return name.matches("\\p{N}.*") ? "_" + name : name;
  }

  /** Returns the id used in URLs. It stays the same when the file is reindexed or moved. */
  public String id() {
    return id;
  }

  /** The path below the folder that was indexed. No two recordings of an index share a name. */
  public String name() {
    return name;
  }

  public Path path() {
    return Path.of(URI.create(source.uri()));
  }

  public double seconds() {
    return source.seconds();
  }

  public int channels() {
    return source.channels();
  }

  /** Returns the file's tags and its values in the metadata table. The table takes precedence. */
  public Map<String, String> metadata() {
    Map<String, String> known = metadata;
    if (known == null) {
      Map<String, String> all = new TreeMap<>();
      source.tags().forEach((tag, value) -> all.put(fieldName(tag), value));
      all.putAll(columns);
      all.keySet().removeIf(field -> field.isEmpty() || DateFields.isHint(field));
      known = Collections.unmodifiableMap(all);
      metadata = known;
    }
    return known;
  }

  /**
   * When the recording was made, if its metadata say so.
   *
   * @hidden
   */
  @Internal
  public Optional<DateReadings> date() {
    return DateFields.ofRecording(metadata(), columns);
  }

  /**
   * That date as it was written.
   *
   * @hidden
   */
  @Internal
  public Optional<String> dateText() {
    return DateFields.fieldOfRecording(metadata(), columns).map(metadata()::get);
  }

  /**
   * The year of {@link #date}, or empty without a date or for one that spans years.
   *
   * @hidden
   */
  @Internal
  public OptionalInt year() {
    OptionalInt known = year;
    if (known == null) {
      known = date().map(DateReadings::year).orElse(OptionalInt.empty());
      year = known;
    }
    return known;
  }

  /**
   * The same recording, with other values from the metadata table.
   *
   * @hidden
   */
  @Internal
  public Recording withColumns(Map<String, String> values) {
    return new Recording(id, name, source, values, captionStamp, transcribed);
  }

  /** What was wrong with the file when it was read. */
  public List<String> warnings() {
    return source.warnings();
  }

  Recording movedTo(Path file) {
    var moved =
        new Source(
            file.toUri().toString(),
            source.stamp(),
            seconds(),
            channels(),
            source.tags(),
            warnings());
    return new Recording(id, name, moved, columns, captionStamp, transcribed);
  }

  /**
   * Returns the properties that were read from the file.
   *
   * @hidden
   */
  @Internal
  public Source source() {
    return source;
  }

  /**
   * Returns the values from the metadata table, with the hints of {@link DateFields}.
   *
   * @hidden
   */
  @Internal
  public Map<String, String> columns() {
    return columns;
  }

  /**
   * Returns the caption file's size and modification time, or an empty string without one.
   *
   * @hidden
   */
  @Internal
  public String captionStamp() {
    return captionStamp;
  }

  /**
   * How far the second pass has come.
   *
   * @hidden
   */
  @Internal
  public Transcribed transcribed() {
    return transcribed;
  }

  /**
   * The same recording, after more of the second pass.
   *
   * @hidden
   */
  @Internal
  public Recording withTranscribed(Transcribed state) {
    return new Recording(id, name, source, columns, captionStamp, state);
  }
}
