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
public final class Recording {

  /** A file whose size and time are unchanged is not read again. */
  @Internal
  public record Stamp(long bytes, long modifiedMillis) {
    public static Stamp of(BasicFileAttributes file) {
      return new Stamp(file.size(), file.lastModifiedTime().toMillis());
    }
  }

  /**
   * What reading the file gave.
   *
   * @param uri a URI keeps the bytes of a file name, whatever the locale makes of them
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

  /** From the user's table. They outlast a new reading of the file. */
  private final Map<String, String> columns;

  /** Changes when the caption file does. Empty without one. */
  private final String captionStamp;

  @Internal
  public Recording(
      String id, String name, Source source, Map<String, String> columns, String captionStamp) {
    this.id = id;
    this.name = name;
    this.source = source;
    this.columns = columns;
    this.captionStamp = captionStamp;
  }

  @Internal
  public static String idOf(String uri) {
    return UUID.nameUUIDFromBytes(uri.getBytes(UTF_8)).toString();
  }

  /** A tag's or a column's name as a query writes it: lower case, with underscores. */
  @Internal
  public static String fieldName(String heading) {
    String name =
        heading
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\p{N}]+", "_")
            .replaceAll("^_|_$", "");
    return name.matches("\\p{N}.*") ? "_" + name : name;
  }

  /** Stands for the file in URLs. It stays the same when the file is indexed again or moved. */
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

  /** The file's tags, and over them the columns of its row in the metadata table. */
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
    return new Recording(id, name, moved, columns, captionStamp);
  }

  @Internal
  public Source source() {
    return source;
  }

  @Internal
  public Map<String, String> columns() {
    return columns;
  }

  @Internal
  public String captionStamp() {
    return captionStamp;
  }
}
