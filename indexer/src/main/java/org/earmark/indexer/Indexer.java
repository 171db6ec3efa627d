package org.earmark.indexer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.earmark.acoustics.Model;
import org.jspecify.annotations.Nullable;

/** Brings an index up to date with files and folders. Immutable. */
public final class Indexer {
  /** About the most work that a crash can undo. A commit for every short file would be slow. */
  private static final Duration COMMIT_EVERY = Duration.ofSeconds(10);

  /**
   * What became of the files.
   *
   * @param seconds the length of those that were indexed
   * @param skipped files that are not audio and did not claim to be
   */
  public record Summary(
      int indexed, double seconds, int unchanged, int skipped, int failed, int pruned) {}

  private final Path folder;
  private final @Nullable Model model;
  private final @Nullable Path metadata;
  private final Charset codePage;
  private final boolean prune;

  /** Uses the embedded network. An index that exists keeps the spotter weights that it has. */
  public Indexer(Path folder) {
    this(folder, null, null, UTF_8, false);
  }

  private Indexer(
      Path folder,
      @Nullable Model model,
      @Nullable Path metadata,
      Charset codePage,
      boolean prune) {
    this.folder = folder;
    this.model = model;
    this.metadata = metadata;
    this.codePage = codePage;
    this.prune = prune;
  }

  /** Uses the model's network, and gives the index the model's spotter weights. */
  public Indexer withModel(Model other) {
    return new Indexer(folder, other, metadata, codePage, prune);
  }

  /** Gives each indexed recording that a row of this CSV file names the row's values. */
  public Indexer withMetadata(Path table) {
    return new Indexer(folder, model, table, codePage, prune);
  }

  /** For a table or captions that are not UTF-8 or UTF-16. */
  public Indexer withCodePage(Charset charset) {
    return new Indexer(folder, model, metadata, charset, prune);
  }

  /**
   * Also removes the recordings under the given folders whose files have gone. A folder that is
   * missing or empty may be an unmounted disk, so nothing under it is removed.
   */
  public Indexer withPruning() {
    return new Indexer(folder, model, metadata, codePage, true);
  }

  /**
   * Indexes what is new or changed.
   *
   * @throws IOException if the index cannot be written or the table cannot be read. A recording
   *     that cannot be read only goes to the listener.
   */
  public Summary index(List<Path> paths, int threads, IndexListener listener) throws IOException {
    return index(paths, threads, listener, entry -> true, entry -> false);
  }

  /** Keeps indexing what appears or changes under the paths, until the thread is interrupted. */
  public void watch(List<Path> paths, int threads, IndexListener listener)
      throws InterruptedException {
    new Watch(this, folder, paths, threads, listener).run();
  }

  /**
   * Reads every recording again, with this indexer's network. The index changes in one step at the
   * end, and not at all if any recording cannot be read.
   */
  public Summary upgrade(int threads, IndexListener listener) throws IOException {
    Model used = model();
    var tally = new Tally(listener);
    try (var writer =
        RecordingWriter.open(
            IndexFolder.existing(folder), folder, ChronoUnit.FOREVER.getDuration())) {
      var run = new IndexRun(writer, tally, codePage);
      if (!writer.header().orElseThrow().networkId().equals(used.networkId())) {
        for (Recording recording : writer.recordings()) {
          Inventory.of(List.of(recording.path()), folder, tally::failed)
              .forEach(entry -> run.planAgain(recording, entry));
        }
      }
      requireNoFailure(tally);
      run.run(used, threads);
      requireNoFailure(tally);
      writer.setHeader(new IndexHeader(used.networkId(), used.spotter()));
      writer.commit();
    }
    return tally.summary();
  }

  private static void requireNoFailure(Tally tally) throws IOException {
    if (tally.summary().failed() > 0) {
      throw new IOException(
          "the index is unchanged, because an upgrade needs every recording. Move or remove those that failed");
    }
  }

  /** Looks only at the files that are ready, and does not read again one that was tried. */
  Summary index(
      List<Path> paths,
      int threads,
      IndexListener listener,
      Predicate<Inventory.Entry> ready,
      Predicate<Inventory.Entry> tried)
      throws IOException {
    if (threads < 1) {
      throw new IllegalArgumentException("indexing needs at least one thread, not " + threads);
    }
    MetadataTable table = metadata == null ? null : MetadataTable.read(metadata, codePage);
    var tally = new Tally(listener);
    try (var writer =
        RecordingWriter.open(IndexFolder.existingOrNew(folder), folder, COMMIT_EVERY)) {
      List<Inventory.Entry> entries = Inventory.of(paths, folder, tally::failed);
      List<Recording> all =
          index(writer, entries.stream().filter(ready).toList(), tried, threads, tally);
      if (table != null) {
        apply(table, all, writer, tally);
      }
      if (prune) {
        Pruning.prune(paths, entries, writer, tally);
      }
      writer.commit();
    }
    return tally.summary();
  }

  /** Returns all the recordings that the index then holds. */
  List<Recording> index(
      RecordingWriter writer,
      List<Inventory.Entry> entries,
      Predicate<Inventory.Entry> tried,
      int threads,
      Tally tally)
      throws IOException {
    Model used = model();
    Optional<IndexHeader> old = writer.header();
    if (old.isPresent() && !old.get().networkId().equals(used.networkId())) {
      throw new IOException(
          folder
              + " was made with network "
              + old.get().networkId()
              + ", and this one is "
              + used.networkId()
              + ". It can still be searched. To add to it, run earmark upgrade, or give --model with its network");
    }
    if (old.isEmpty() || model != null) {
      writer.setHeader(new IndexHeader(used.networkId(), used.spotter()));
      writer.commit();
    }
    var run = new IndexRun(writer, tally, codePage);
    run.planChanged(entries, tried);
    run.run(used, threads);
    return run.recordings();
  }

  private static void apply(
      MetadataTable table, List<Recording> all, RecordingWriter writer, Tally tally)
      throws IOException {
    Map<String, Map<String, String>> rows =
        table.match(all, warning -> tally.warn(table.file(), warning));
    for (Recording old : all) {
      Map<String, String> row = rows.getOrDefault(old.id(), old.columns());
      if (!row.equals(old.columns())) {
        writer.describe(new Recording(old.id(), old.name(), old.source(), row, old.captionStamp()));
      }
    }
  }

  private Model model() throws IOException {
    return model == null ? Model.embedded() : model;
  }
}
