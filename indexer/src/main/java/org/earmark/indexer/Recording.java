package org.earmark.indexer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.file.Path;
import java.util.UUID;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.Term;

/** An indexed file. */
public final class Recording {
  /** On a recording's own document and on those of its utterances. */
  static final String ID = "recording";

  /** Marks the recordings' own documents. */
  static final Term KIND = new Term("kind", "recording");

  /** A file whose size and time are unchanged is not read again. */
  record Stamp(long bytes, long modifiedMillis) {}

  private final String name;

  /** A URI keeps the bytes of a file name, whatever the locale makes of them. */
  private final String uri;

  private final Stamp stamp;
  private final double seconds;
  private final int channels;

  Recording(String name, String uri, Stamp stamp, double seconds, int channels) {
    this.name = name;
    this.uri = uri;
    this.stamp = stamp;
    this.seconds = seconds;
    this.channels = channels;
  }

  static String idOf(String uri) {
    return UUID.nameUUIDFromBytes(uri.getBytes(UTF_8)).toString();
  }

  /** Stands for the file in URLs. It stays the same when the file is indexed again. */
  public String id() {
    return idOf(uri);
  }

  /** The path below the folder that was indexed. No two recordings of an index share a name. */
  public String name() {
    return name;
  }

  public Path path() {
    return Path.of(URI.create(uri));
  }

  public double seconds() {
    return seconds;
  }

  public int channels() {
    return channels;
  }

  Stamp stamp() {
    return stamp;
  }

  Document toDocument() {
    var document = new Document();
    document.add(new StringField(ID, id(), Field.Store.NO));
    document.add(new StringField(KIND.field(), KIND.text(), Field.Store.NO));
    document.add(new StoredField("name", name));
    document.add(new StoredField("uri", uri));
    document.add(new StoredField("bytes", stamp.bytes()));
    document.add(new StoredField("modified", stamp.modifiedMillis()));
    document.add(new StoredField("seconds", seconds));
    document.add(new StoredField("channels", channels));
    return document;
  }

  static Recording of(Document document) {
    return new Recording(
        document.get("name"),
        document.get("uri"),
        new Stamp(number(document, "bytes").longValue(), number(document, "modified").longValue()),
        number(document, "seconds").doubleValue(),
        number(document, "channels").intValue());
  }

  private static Number number(Document document, String field) {
    return document.getField(field).numericValue();
  }
}
