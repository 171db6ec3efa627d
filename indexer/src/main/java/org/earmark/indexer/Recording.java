package org.earmark.indexer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.earmark.spotter.Internal;

/** An indexed file. */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class Recording {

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
    String name =
        heading
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\p{N}]+", "_")
            .replaceAll("^_|_$", "");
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
    Map<String, String> metadata = new TreeMap<>();
    source.tags().forEach((tag, value) -> metadata.put(fieldName(tag), value));
    metadata.putAll(columns);
    metadata.remove("");
    return Collections.unmodifiableMap(metadata);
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
   * Returns the values from the metadata table.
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
