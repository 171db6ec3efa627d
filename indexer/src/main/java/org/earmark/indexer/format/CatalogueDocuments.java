package org.earmark.indexer.format;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.Term;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Transcribed;
import org.earmark.indexer.date.DateFields;
import org.earmark.language.analysis.Languages;
import org.earmark.spotter.FrameSpan;

/** Recordings, captions and failures as Lucene documents. */
public final class CatalogueDocuments {
  private static final String TAG = "tag";
  private static final String TRANSCRIBED = "transcribed";

  private static final String LANGUAGE_SECONDS = "language_seconds";
  private static final String LANGUAGE_SOURCE = "language_source";
  private static final String FOREIGN_SECONDS = "foreign_seconds";

  private static final String COLUMN = "column";
  private static final String FAILED_FILE = "earmark.failed_file";

  private CatalogueDocuments() {}

  public static Document of(Recording recording) {
    Document document = stored(recording);
    RecordingFields.addTo(document, recording);
    SortKeys.addTo(document, recording);
    return document;
  }

  /**
   * A recording's document without the fields that filters need, which is all that formats 1 and 2
   * have.
   */
  public static Document stored(Recording recording) {
    Recording.Source source = recording.source();
    Document document = DocumentKind.RECORDING.newDocument(recording.id());
    document.add(new StoredField("recording_id", recording.id()));
    document.add(new StoredField("name", recording.name()));
    document.add(new StoredField("uri", source.uri()));
    document.add(new StoredField("bytes", source.stamp().bytes()));
    document.add(new StoredField("modified", source.stamp().modifiedMillis()));
    document.add(new StoredField("seconds", source.seconds()));
    document.add(new StoredField("channels", source.channels()));
    document.add(new StoredField("caption_stamp", recording.captionStamp()));
    addTranscribed(recording.transcribed(), document);
    source.warnings().forEach(warning -> document.add(new StoredField("warning", warning)));
    // Tag and column names are stored in values, not as field names, because Lucene keeps every
    // field name that it has ever seen in memory.
    source
        .tags()
        .forEach(
            (tag, value) ->
                document.add(new StoredField(TAG, Recording.fieldName(tag) + "=" + value)));
    recording
        .columns()
        .forEach((column, value) -> document.add(new StoredField(COLUMN, column + "=" + value)));
    return document;
  }

  public static Recording recording(Document document) {
    var source =
        new Recording.Source(
            document.get("uri"),
            new Recording.Stamp(
                number(document, "bytes").longValue(), number(document, "modified").longValue()),
            number(document, "seconds").doubleValue(),
            number(document, "channels").intValue(),
            pairs(document, TAG),
            List.of(document.getValues("warning")));
    return new Recording(
            document.get("recording_id"),
            document.get("name"),
            source,
            pairs(document, COLUMN),
            document.get("caption_stamp"))
        .withTranscribed(
            document.getField(TRANSCRIBED) == null
                ? Transcribed.NOT_YET
                : transcribed(document, source));
  }

  /**
   * Gives the recordings of an index before format 3 their date hints, as if one table had
   * described them all.
   */
  public static List<Recording> withDateHints(List<Recording> recordings) {
    List<Map<String, String>> rows =
        DateFields.withHints(recordings.stream().map(Recording::columns).toList());
    return IntStream.range(0, rows.size())
        .mapToObj(n -> recordings.get(n).withColumns(rows.get(n)))
        .toList();
  }

  public static Document of(Captions captions, String recordingId) {
    Document document = DocumentKind.CAPTIONS.newDocument(recordingId);
    captions
        .cues()
        .forEach(
            cue ->
                document.add(
                    new StoredField(
                        "cue", cue.span().start() + " " + cue.span().end() + " " + cue.text())));
    return document;
  }

  public static Captions captions(Document document) {
    List<Captions.Cue> cues = new ArrayList<>();
    for (String stored : document.getValues("cue")) {
      String[] parts = stored.split(" ", 3);
      cues.add(
          new Captions.Cue(
              new FrameSpan(Integer.parseInt(parts[0]), Integer.parseInt(parts[1])), parts[2]));
    }
    return new Captions(cues);
  }

  public static Document of(Catalogue.Failure failure, String recordingId) {
    Document document = DocumentKind.FAILURE.newDocument(recordingId);
    document.add(new StoredField("name", failure.name()));
    document.add(new StringField(FAILED_FILE, term(failure).text(), Field.Store.NO));
    document.add(new StoredField("uri", failure.path().toUri().toString()));
    document.add(new StoredField("cause", failure.cause()));
    return document;
  }

  public static Catalogue.Failure failure(Document document) {
    return new Catalogue.Failure(
        document.get("name"), Path.of(URI.create(document.get("uri"))), document.get("cause"));
  }

  /** Matches a failure's document. */
  public static Term term(Catalogue.Failure failure) {
    // A URI ends in a slash only while its path is a folder.
    return new Term(
        FAILED_FILE, Recording.idOf(failure.path().toUri().toString().replaceFirst("/$", "")));
  }

  private static void addTranscribed(Transcribed state, Document document) {
    document.add(new StoredField(TRANSCRIBED, state.share()));
    document.add(new StoredField("recogniser", state.recogniser()));
    state
        .languageSeconds()
        .forEach(
            (code, seconds) ->
                document.add(new StoredField(LANGUAGE_SECONDS, code + "=" + seconds)));
    state.languageSources().forEach(name -> document.add(new StoredField(LANGUAGE_SOURCE, name)));
    if (state.foreignSeconds() > 0) {
      document.add(new StoredField(FOREIGN_SECONDS, state.foreignSeconds()));
    }
  }

  /** A transcript that was stored without languages is English. */
  private static Transcribed transcribed(Document document, Recording.Source source) {
    double share = number(document, TRANSCRIBED).doubleValue();
    String recogniser = document.get("recogniser");
    Map<String, Double> languages = new TreeMap<>();
    pairs(document, LANGUAGE_SECONDS)
        .forEach((code, seconds) -> languages.put(code, Double.valueOf(seconds)));
    Set<String> sources = new TreeSet<>(List.of(document.getValues(LANGUAGE_SOURCE)));
    if (languages.isEmpty() && !recogniser.isEmpty()) {
      languages.put(Languages.ENGLISH, share * source.seconds());
      sources.add(LanguageSource.ASSUMED.name());
    }
    return new Transcribed(
        recogniser,
        share,
        languages,
        sources,
        document.getField(FOREIGN_SECONDS) == null
            ? 0
            : number(document, FOREIGN_SECONDS).doubleValue());
  }

  private static Number number(Document document, String field) {
    return document.getField(field).numericValue();
  }

  private static Map<String, String> pairs(Document document, String field) {
    Map<String, String> pairs = new TreeMap<>();
    for (String pair : document.getValues(field)) {
      int equals = pair.indexOf('=');
      pairs.put(pair.substring(0, equals), pair.substring(equals + 1));
    }
    return pairs;
  }
}
