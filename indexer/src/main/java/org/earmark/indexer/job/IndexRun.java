package org.earmark.indexer.job;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.NotAudioException;
import org.earmark.indexer.Captions;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Causes;
import org.earmark.indexer.Recording;
import org.earmark.indexer.crawl.FileCrawler;
import org.earmark.indexer.crawl.RecordingSuffixes;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.metadata.SidecarFinder;
import org.earmark.indexer.store.RecordingWriter;
import org.earmark.indexer.store.StoreReader;

/** One indexing pass over the crawled files. It analyses the new and changed ones in parallel. */
public final class IndexRun {
  private record Job(
      FileCrawler.Entry entry, String id, String name, Map<String, String> columns) {}

  private final RecordingWriter writer;
  private final StoreReader.Opener readers;
  private final IndexingCounts counts;
  private final Charset codePage;
  private final Predicate<String> ownIds;
  private final Map<String, Recording> byUri = new HashMap<>();
  private final Queue<Job> jobs = new ConcurrentLinkedQueue<>();
  private final SidecarFinder sidecars = new SidecarFinder();

  /**
   * Creates a run that indexes only the recordings whose ids pass {@code ownIds}. The others are
   * left to another indexer, but their names are reserved, so that all indexers agree on names.
   */
  public IndexRun(
      RecordingWriter writer,
      StoreReader.Opener readers,
      IndexingCounts counts,
      Charset codePage,
      Predicate<String> ownIds) {
    this.ownIds = ownIds;
    this.writer = writer;
    this.readers = readers;
    this.counts = counts;
    this.codePage = codePage;
    writer.recordings().forEach(recording -> byUri.put(recording.source().uri(), recording));
  }

  /** Queues the entries that are new or changed, except those that were already tried. */
  public void planChanged(List<FileCrawler.Entry> entries, Predicate<FileCrawler.Entry> tried)
      throws IOException {
    forgetMendedFaults(entries);
    Set<String> names = new HashSet<>();
    Set<String> ids = new HashSet<>();
    for (Recording recording : byUri.values()) {
      names.add(recording.name());
      ids.add(recording.id());
    }
    for (FileCrawler.Entry entry : entries) {
      Recording old = byUri.get(entry.uri());
      if (old != null && !ownIds.test(old.id())) {
        continue;
      }
      if (old != null && old.source().stamp().equals(entry.stamp())) {
        counts.unchanged();
        refreshCaptions(old, entry.path());
      } else if (old != null && !tried.test(entry)) {
        planReindex(old, entry);
      } else if (!tried.test(entry)) {
        // The id derived from this path may be taken, since a moved recording keeps its id.
        String id = Recording.idOf(entry.uri());
        while (!ids.add(id)) {
          id = Recording.idOf(id);
        }
        String name = entry.uniqueName(names);
        names.add(name);
        if (ownIds.test(id)) {
          plan(new Job(entry, id, name, Map.of()));
        }
      }
    }
  }

  /** A folder or a link is never indexed itself, so nothing else would end its failure. */
  private void forgetMendedFaults(List<FileCrawler.Entry> entries) throws IOException {
    Set<Path> faulty = new HashSet<>();
    entries.stream()
        .filter(entry -> entry.fault().isPresent())
        .forEach(entry -> faulty.add(Path.of(URI.create(entry.uri()))));
    for (Catalogue.Failure failure : writer.failures()) {
      Path path = failure.path();
      if (!faulty.contains(path)
          && (Files.isDirectory(path) || Files.isSymbolicLink(path))
          && Files.isReadable(path)) {
        writer.remove(failure);
      }
    }
  }

  /** Queues a recording for reindexing. It keeps its id, name and metadata. */
  public void planReindex(Recording old, FileCrawler.Entry entry) {
    plan(new Job(entry, old.id(), old.name(), old.columns()));
  }

  private void plan(Job job) {
    jobs.add(job);
    counts.expect(job.entry().stamp().bytes());
  }

  /**
   * Indexes the queued files. Each thread takes files until the queue is empty, and then helps to
   * analyse the chunks of the other threads' files.
   */
  public void run(Model model, int threads) throws IOException {
    if (jobs.isEmpty()) {
      return;
    }
    try (var analyser = new Analyser(model, threads)) {
      List<Future<Integer>> workers = new ArrayList<>();
      for (int i = 0; i < threads; i++) {
        workers.add(analyser.submit(() -> work(analyser)));
      }
      for (Future<Integer> worker : workers) {
        worker.get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("indexing was interrupted");
    } catch (ExecutionException e) {
      throw new IOException("indexing stopped: " + Causes.ofRoot(e), e);
    }
  }

  private int work(Analyser analyser) throws IOException {
    int done = 0;
    try {
      for (Job job = jobs.poll();
          job != null && !Thread.currentThread().isInterrupted();
          job = jobs.poll()) {
        Optional<Analyser.Analysis> analysis = analyse(job, analyser);
        if (analysis.isPresent()) {
          put(job, analysis.get());
          done++;
        }
      }
      return done;
    } finally {
      // If this thread failed, the others stop too.
      jobs.clear();
    }
  }

  private Optional<Analyser.Analysis> analyse(Job job, Analyser analyser) throws IOException {
    FileCrawler.Entry entry = job.entry();
    DoubleConsumer progress = counts.progressOf(entry.stamp().bytes());
    try {
      if (entry.fault().isPresent()) {
        throw new IOException(entry.fault().get());
      }
      return Optional.of(analyser.analyse(entry.path(), progress));
    } catch (IOException | RuntimeException failure) {
      // A decoder failure on one file, even an unchecked one, must not stop the whole run.
      IOException e =
          failure instanceof IOException known
              ? known
              : new IOException(failure.toString(), failure);
      if (Thread.currentThread().isInterrupted()) {
        throw e;
      }
      if (e instanceof NotAudioException && !RecordingSuffixes.mayBeRecording(entry)) {
        counts.skipped();
      } else {
        counts.failed(entry.path(), e);
        writer.putFailure(
            job.id(),
            new Catalogue.Failure(job.name(), Path.of(URI.create(entry.uri())), Causes.of(e)));
      }
      return Optional.empty();
    } finally {
      progress.accept(1);
    }
  }

  private void put(Job job, Analyser.Analysis analysis) throws IOException {
    FileCrawler.Entry entry = job.entry();
    var source =
        new Recording.Source(
            entry.uri(),
            entry.stamp(),
            analysis.seconds(),
            analysis.channels(),
            analysis.tags(),
            analysis.warnings());
    var recording = new Recording(job.id(), job.name(), source, job.columns(), "");
    List<StoredUtterance> utterances =
        analysis.utterances().stream().map(StoredUtterance::of).toList();
    var contents = new RecordingWriter.Contents(recording, utterances, Captions.NONE);
    analysis.warnings().forEach(warning -> counts.warn(entry.path(), warning));
    writer.put(
        withSidecar(contents, entry.path()), () -> counts.done(entry.path(), analysis.seconds()));
  }

  /** Reads a recording's text files again if they or its languages have changed. */
  public void refreshCaptions(Recording old, Path path) throws IOException {
    try {
      if (Sidecar.beside(path, sidecars).stampFor(old).equals(old.captionStamp())) {
        return;
      }
    } catch (IOException e) {
      warnOfSidecar(path, e);
      return;
    }
    try (StoreReader reader = readers.open()) {
      writer.update(old, reader, contents -> withSidecar(contents, path));
    }
  }

  /** Text is optional for search, so a file that cannot be read only causes a warning. */
  private RecordingWriter.Contents withSidecar(RecordingWriter.Contents contents, Path path) {
    try {
      return Sidecar.beside(path, sidecars)
          .attachTo(
              contents.recording(),
              contents.utterances(),
              codePage,
              warning -> counts.warn(path, warning));
    } catch (IOException e) {
      warnOfSidecar(path, e);
      return contents;
    }
  }

  private void warnOfSidecar(Path recording, IOException cause) {
    counts.warn(recording, "its captions are left out: " + Causes.withFile(cause));
  }
}
