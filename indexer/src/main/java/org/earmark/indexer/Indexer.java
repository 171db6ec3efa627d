package org.earmark.indexer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.earmark.acoustics.Model;
import org.jspecify.annotations.Nullable;

/**
 * Brings an index up to date with files and folders. It adds and updates, and never removes.
 * Immutable.
 */
public final class Indexer {
  /**
   * What became of the files.
   *
   * @param seconds the length of those that were indexed
   * @param skipped files that are not audio and did not claim to be
   */
  public record Summary(int indexed, double seconds, int unchanged, int skipped, int failed) {}

  private final Path folder;
  private final @Nullable Model model;
  private final @Nullable Path metadata;
  private final Charset codePage;

  /** Uses the embedded network. An index that exists keeps the spotter weights that it has. */
  public Indexer(Path folder) {
    this(folder, null, null, UTF_8);
  }

  private Indexer(Path folder, @Nullable Model model, @Nullable Path metadata, Charset codePage) {
    this.folder = folder;
    this.model = model;
    this.metadata = metadata;
    this.codePage = codePage;
  }

  /** Uses the model's network, and gives the index the model's spotter weights. */
  public Indexer withModel(Model other) {
    return new Indexer(folder, other, metadata, codePage);
  }

  /** Gives each indexed recording that a row of this CSV file names the row's values. */
  public Indexer withMetadata(Path table) {
    return new Indexer(folder, model, table, codePage);
  }

  /** For a table or captions that are not UTF-8 or UTF-16. */
  public Indexer withCodePage(Charset charset) {
    return new Indexer(folder, model, metadata, charset);
  }

  /**
   * Indexes what is new or changed.
   *
   * @throws IOException if the index cannot be written or the table cannot be read. A recording
   *     that cannot be read only goes to the listener.
   */
  public Summary index(List<Path> paths, int threads, IndexListener listener) throws IOException {
    if (threads < 1) {
      throw new IllegalArgumentException("indexing needs at least one thread, not " + threads);
    }
    MetadataTable table = metadata == null ? null : MetadataTable.read(metadata, codePage);
    Model used = model == null ? Model.embedded() : model;
    var tally = new Tally(listener);
    try (var writer = RecordingWriter.open(folder, used, model == null)) {
      var run = new IndexRun(writer, tally, codePage);
      List<Recording> all = run.index(Inventory.of(paths, folder, tally::failed), used, threads);
      if (table != null) {
        Map<String, Map<String, String>> rows =
            table.match(all, warning -> tally.warn(table.file(), warning));
        for (Recording recording : all) {
          Map<String, String> row = rows.getOrDefault(recording.id(), recording.columns());
          if (!row.equals(recording.columns())) {
            writer.describe(
                new Recording(recording.name(), recording.source(), row, recording.captionStamp()));
          }
        }
      }
      writer.commit();
    }
    return tally.summary();
  }
}
