package org.earmark.indexer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.earmark.acoustics.Model;
import org.earmark.indexer.annotation.Annotations;
import org.earmark.indexer.crawl.FileCrawler;
import org.earmark.indexer.crawl.FolderWatcher;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.indexer.job.FormatMigration;
import org.earmark.indexer.job.IndexRun;
import org.earmark.indexer.job.IndexUpgrade;
import org.earmark.indexer.job.IndexingCounts;
import org.earmark.indexer.job.JunctionMigration;
import org.earmark.indexer.job.MissingFilePruner;
import org.earmark.indexer.metadata.MetadataTable;
import org.earmark.indexer.store.IndexAccess;
import org.earmark.indexer.store.IndexFolder;
import org.earmark.indexer.store.LuceneStore;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.indexer.store.SharedWriter;
import org.earmark.indexer.store.StoreReader;
import org.earmark.indexer.text.CatalogueLanguage;
import org.earmark.spotter.Internal;
import org.jspecify.annotations.Nullable;

/** Brings an index up to date with files and folders. Immutable. */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class Indexer {

  /**
   * The number of files with each outcome in one run.
   *
   * @param seconds the total duration of the indexed files
   * @param skipped files that are not audio, have no audio file extension and were not named
   *     explicitly
   */
  public record Summary(
      int indexed, double seconds, int unchanged, int skipped, int failed, int pruned) {}

  private final String name;
  private final SharedWriter sharedWriter;
  private final StoreReader.Opener readers;

  /** Where the index itself lies, if it is on this machine. */
  private final Optional<Path> folder;

  // These are set only on a fresh copy, before it is returned, so instances are immutable.
  private @Nullable Model model;
  private @Nullable Path metadata;
  private Charset codePage = UTF_8;
  private boolean prune;
  private Predicate<String> ownIds = id -> true;

  /**
   * Creates an indexer for the index in a folder. A new index uses the embedded network. An
   * existing index keeps its spotter weights, and its model if that is available.
   */
  public Indexer(Path folder) {
    this(
        folder.toString(),
        new SharedWriter(
            () -> LuceneStore.open(IndexFolder.existingOrNew(folder), folder),
            folder.toString(),
            Annotations.in(folder)),
        () -> new SnapshotReader(SpeechIndex.open(folder)),
        Optional.of(folder));
  }

  /** Creates an indexer for another store. {@code name} identifies it in error messages. */
  public Indexer(String name, Store.Opener store) {
    this(name, store, new StoreReader.WriteOnly(name));
  }

  /**
   * The same for a store that can be read back, as the second pass needs.
   *
   * @hidden
   */
  @Internal
  public Indexer(String name, Store.Opener store, StoreReader.Opener readers) {
    this(name, new SharedWriter(store, name), readers, Optional.empty());
  }

  private Indexer(
      String name, SharedWriter sharedWriter, StoreReader.Opener readers, Optional<Path> folder) {
    this.name = name;
    this.sharedWriter = sharedWriter;
    this.readers = readers;
    this.folder = folder;
  }

  /** Uses the model's network, and gives the index the model's spotter weights. */
  public Indexer withModel(Model other) {
    return with(copy -> copy.model = other);
  }

  /**
   * Reads metadata from a CSV file or an .xlsx workbook. Each row's values are stored with the
   * recording it names.
   */
  public Indexer withMetadata(Path table) {
    return with(copy -> copy.metadata = table);
  }

  /** Sets the character encoding of metadata tables and captions that are not UTF-8 or UTF-16. */
  public Indexer withCodePage(Charset charset) {
    return with(copy -> copy.codePage = charset);
  }

  /**
   * Also removes the recordings under the given folders whose files have gone. A folder that is
   * missing or empty may be an unmounted disk, so nothing under it is removed.
   */
  public Indexer withPruning() {
    return with(copy -> copy.prune = true);
  }

  /**
   * Indexes only one partition of the files, numbered from 1. Indexers that are given the same
   * paths and different parts together read every file exactly once.
   */
  public Indexer withPart(int part, int parts) {
    if (part < 1 || part > parts) {
      throw new IllegalArgumentException("there is no part " + part + " of " + parts);
    }
    return with(copy -> copy.ownIds = id -> Math.floorMod(id.hashCode(), parts) == part - 1);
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
    watcher(paths, threads, listener).run();
  }

  /**
   * The writer and the readers that all copies of this indexer share.
   *
   * @hidden
   */
  @Internal
  public IndexAccess access() {
    return new IndexAccess(name, sharedWriter, readers, ownIds);
  }

  FolderWatcher watcher(List<Path> paths, int threads, IndexListener listener) {
    return new FolderWatcher(
        paths,
        () -> list(paths, (file, cause) -> {}),
        (ready, tried) -> index(paths, threads, listener, ready, tried),
        listener);
  }

  /**
   * Upgrades a local index to this indexer's model or, if none was given, to the current version of
   * the index's model. If the network differs, every recording that has no second pass is
   * reindexed. The change is committed atomically at the end, and not at all if any recording
   * cannot be read.
   */
  public Summary upgrade(int threads, IndexListener listener) throws IOException {
    Path indexFolder =
        folder.orElseThrow(
            () ->
                new IOException(
                    name + " cannot be upgraded in one step: index into a new collection"));
    var counts = new IndexingCounts(listener);
    try (var writer =
        RecordingWriter.open(
            IndexFolder.existing(indexFolder), indexFolder, ChronoUnit.FOREVER.getDuration())) {
      Model used = model(writer.header());
      IndexHeader old = writer.header().orElseThrow();
      if (model == null
          && !used.name().equals(old.modelName())
          && !used.networkId().equals(old.networkId())) {
        throw new IOException(
            name
                + " was made with the model "
                + old.modelName()
                + ". Say with --model which one to upgrade to");
      }
      new IndexUpgrade(writer, readers, counts, codePage).run(used, threads);
    }
    return counts.summary();
  }

  List<FileCrawler.Entry> list(List<Path> paths, BiConsumer<Path, IOException> failures)
      throws IOException {
    return FileCrawler.of(paths, folder, failures);
  }

  /** Indexes the files that are ready, except those that were already tried. */
  Summary index(
      List<Path> paths,
      int threads,
      IndexListener listener,
      Predicate<FileCrawler.Entry> ready,
      Predicate<FileCrawler.Entry> tried)
      throws IOException {
    if (threads < 1) {
      throw new IllegalArgumentException("indexing needs at least one thread, not " + threads);
    }
    MetadataTable table = metadata == null ? null : MetadataTable.read(metadata, codePage);
    var counts = new IndexingCounts(listener);
    return sharedWriter.runFirstPass(
        writer -> {
          List<FileCrawler.Entry> entries = list(paths, counts::failed);
          index(writer, entries.stream().filter(ready).toList(), tried, threads, counts);
          if (table != null) {
            apply(table, writer, counts);
          }
          if (prune) {
            MissingFilePruner.prune(paths, entries, writer, counts);
          }
          writer.commit();
          return counts.summary();
        });
  }

  void index(
      RecordingWriter writer,
      List<FileCrawler.Entry> entries,
      Predicate<FileCrawler.Entry> tried,
      int threads,
      IndexingCounts counts)
      throws IOException {
    Optional<IndexHeader> old = writer.header();
    Model chosen = model(old);
    Model used = old.flatMap(h -> chosen.asIn(h.networkId(), h.spotter())).orElse(chosen);
    if (old.isPresent() && !old.get().networkId().equals(used.networkId())) {
      throw new IOException(
          name
              + " was made with network "
              + old.get().networkId()
              + " ("
              + old.get().modelName()
              + "), and this one is "
              + used.networkId()
              + ". It can still be searched. To add to it, run earmark upgrade, or give --model with its network");
    }
    FormatMigration.notice(writer)
        .ifPresent(text -> counts.warn(folder.orElse(Path.of("solr")), text));
    FormatMigration.run(writer, readers);
    if (old.isEmpty() || model != null) {
      if (old.isEmpty()) {
        writer.setHeader(IndexHeader.of(used));
      } else {
        writer.updateHeader(header -> header.withModel(used));
      }
      writer.commit();
      if (old.isPresent() && folder.isPresent() && JunctionMigration.isNeeded(folder.get())) {
        counts.warn(folder.get(), "searches of this index will find more after earmark upgrade");
      }
    }
    var run = new IndexRun(writer, readers, counts, codePage, ownIds);
    run.planChanged(entries, tried);
    run.run(used, threads);
  }

  private void apply(MetadataTable table, RecordingWriter writer, IndexingCounts counts)
      throws IOException {
    List<Recording> all = writer.recordings();
    Map<String, Map<String, String>> rows =
        table.match(all, warning -> counts.warn(table.file(), warning));
    var run = new IndexRun(writer, readers, counts, codePage, ownIds);
    for (Recording old : all) {
      Map<String, String> row = rows.getOrDefault(old.id(), old.columns());
      if (!row.equals(old.columns()) && ownIds.test(old.id())) {
        Recording next = old.withColumns(row);
        writer.updateMetadata(next);
        if (!old.captionStamp().isEmpty()
            && Files.exists(old.path())
            && !CatalogueLanguage.of(next).equals(CatalogueLanguage.of(old))) {
          run.refreshCaptions(next, old.path());
        }
      }
    }
  }

  private Model model(Optional<IndexHeader> header) throws IOException {
    return model != null
        ? model
        : Model.atHand(header.map(IndexHeader::modelName).orElse("")).orElseGet(Model::embedded);
  }

  private Indexer with(Consumer<Indexer> change) {
    var copy = new Indexer(name, sharedWriter, readers, folder);
    copy.model = model;
    copy.metadata = metadata;
    copy.codePage = codePage;
    copy.prune = prune;
    copy.ownIds = ownIds;
    change.accept(copy);
    return copy;
  }
}
