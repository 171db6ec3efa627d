package org.earmark.indexer;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.indexer.format.CatalogueDocuments;
import org.earmark.indexer.format.CatalogueIndex;
import org.earmark.indexer.format.DocumentKind;
import org.earmark.indexer.format.ReaderCache;
import org.earmark.spotter.Internal;

/** The catalogue of an index's files: recordings with their metadata, captions, and failures. */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class Catalogue {
  /** What has been read from one commit. The limits are in characters. */
  private static final class Loaded {
    private static final int MAX_RECORDING_CHARACTERS = 16_000_000;
    private static final int MAX_CAPTION_CHARACTERS = 8_000_000;

    /** About what the objects around a piece of text take. */
    private static final int OVERHEAD = 80;

    final Cache<String, Recording> recordings =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(MAX_RECORDING_CHARACTERS)
            .<String, Recording>weigher(
                (id, recording) -> 6 * OVERHEAD + weight(recording.metadata().values().stream()))
            .build();
    final Cache<String, Captions> captions =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(MAX_CAPTION_CHARACTERS)
            .<String, Captions>weigher(
                (id, all) -> OVERHEAD + weight(all.cues().stream().map(Captions.Cue::text)))
            .build();

    /** Null until it is read, and again when memory runs short. */
    volatile SoftReference<List<Recording>> all = new SoftReference<>(null);

    private static int weight(Stream<String> texts) {
      return texts.mapToInt(text -> OVERHEAD + text.length()).sum();
    }
  }

  private static final ReaderCache<Loaded> LOADED = new ReaderCache<>();

  /** A file that could not be read the last time that it was tried. */
  public record Failure(String name, Path path, String cause) {}

  private final IndexSearcher searcher;

  /** Creates a catalogue that is valid while the searcher's reader is open. */
  public Catalogue(IndexSearcher searcher) {
    this.searcher = searcher;
  }

  /** Returns the recordings, sorted by name. */
  public List<Recording> recordings() throws IOException {
    Loaded loaded = loaded();
    List<Recording> all = loaded.all.get();
    if (all == null) {
      all =
          DocumentKind.RECORDING.all(searcher).stream()
              .map(CatalogueDocuments::recording)
              .sorted(Comparator.comparing(Recording::name))
              .toList();
      loaded.all = new SoftReference<>(all);
    }
    return all;
  }

  public boolean isEmpty() throws IOException {
    return searcher.search(DocumentKind.RECORDING.query(), 1).scoreDocs.length == 0;
  }

  public Optional<Recording> recording(String id) throws IOException {
    return cached(loaded().recordings, DocumentKind.RECORDING, id, CatalogueDocuments::recording);
  }

  /** Returns a recording's captions, which have no cues if it has no caption file. */
  public Captions captions(String recordingId) throws IOException {
    if (recording(recordingId).map(Recording::captionStamp).orElse("").isEmpty()) {
      return Captions.NONE;
    }
    return cached(
            loaded().captions, DocumentKind.CAPTIONS, recordingId, CatalogueDocuments::captions)
        .orElse(Captions.NONE);
  }

  public List<Failure> failures() throws IOException {
    return DocumentKind.FAILURE.all(searcher).stream()
        .map(CatalogueDocuments::failure)
        .sorted(Comparator.comparing(Failure::name))
        .toList();
  }

  /**
   * The fields that filters can name.
   *
   * @hidden
   */
  @Internal
  public Set<String> fields() throws IOException {
    return CatalogueIndex.of(searcher).fields();
  }

  private <T> Optional<T> cached(
      Cache<String, T> cache, DocumentKind kind, String id, Function<Document, T> reader)
      throws IOException {
    T known = cache.getIfPresent(id);
    if (known != null) {
      return Optional.of(known);
    }
    Optional<T> read = kind.of(searcher, id).map(reader);
    read.ifPresent(value -> cache.put(id, value));
    return read;
  }

  private Loaded loaded() throws IOException {
    return LOADED.get(searcher.getIndexReader().getReaderCacheHelper(), Loaded::new);
  }
}
