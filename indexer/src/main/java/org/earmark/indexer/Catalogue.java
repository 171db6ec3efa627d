package org.earmark.indexer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.indexer.format.CatalogueDocuments;
import org.earmark.indexer.format.DocumentKind;

/** The catalogue of an index's files: recordings with their metadata, captions, and failures. */
public final class Catalogue {

  /** Caches the recordings of each commit, because a filter reads all of them. */
  private static final Map<IndexReader.CacheKey, Map<String, Recording>> LOADED =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** A file that could not be read the last time that it was tried. */
  public record Failure(String name, Path path, String cause) {}

  private final IndexSearcher searcher;

  /** Creates a catalogue that is valid while the searcher's reader is open. */
  public Catalogue(IndexSearcher searcher) {
    this.searcher = searcher;
  }

  /** Returns the recordings, sorted by name. */
  public List<Recording> recordings() throws IOException {
    return List.copyOf(byId().values());
  }

  public boolean isEmpty() throws IOException {
    return byId().isEmpty();
  }

  public Optional<Recording> recording(String id) throws IOException {
    return Optional.ofNullable(byId().get(id));
  }

  /** Returns a recording's captions, which have no cues if it has no caption file. */
  public Captions captions(String recordingId) throws IOException {
    if (recording(recordingId).map(Recording::captionStamp).orElse("").isEmpty()) {
      return Captions.NONE;
    }
    return DocumentKind.CAPTIONS.of(searcher, recordingId).stream()
        .map(CatalogueDocuments::captions)
        .findFirst()
        .orElse(Captions.NONE);
  }

  public List<Failure> failures() throws IOException {
    return DocumentKind.FAILURE.all(searcher).stream()
        .map(CatalogueDocuments::failure)
        .sorted(Comparator.comparing(Failure::name))
        .toList();
  }

  private Map<String, Recording> byId() throws IOException {
    IndexReader.CacheHelper commit = searcher.getIndexReader().getReaderCacheHelper();
    Map<String, Recording> known = commit == null ? null : LOADED.get(commit.getKey());
    if (known != null) {
      return known;
    }
    Map<String, Recording> recordings = new LinkedHashMap<>();
    DocumentKind.RECORDING.all(searcher).stream()
        .map(CatalogueDocuments::recording)
        .sorted(Comparator.comparing(Recording::name))
        .forEachOrdered(recording -> recordings.put(recording.id(), recording));
    if (commit != null) {
      LOADED.put(commit.getKey(), recordings);
    }
    return recordings;
  }
}
