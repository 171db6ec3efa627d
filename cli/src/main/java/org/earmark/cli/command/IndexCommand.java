package org.earmark.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.earmark.cli.option.BackendOptions;
import org.earmark.cli.option.CrawlOptions;
import org.earmark.cli.option.IndexingOptions;
import org.earmark.cli.option.TranscribeOptions;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.queue.IndexQueue;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code earmark index}: adds recordings to a local index or a Solr collection. */
@Command(
    name = "index",
    description = "Adds new and changed recordings to an index.",
    footer = "%nExample: earmark index interviews lecture.mp4 --index my-index")
public final class IndexCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "Audio or video files, or folders.")
  private List<Path> paths;

  @Mixin private BackendOptions backend;
  @Mixin private CrawlOptions crawl;
  @Mixin private IndexingOptions indexing;

  @Mixin private TranscribeOptions transcribe;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Indexer plain = indexing.configure(backend.indexer());
    Indexer indexer = crawl.applyTo(plain);
    if (transcribe.isRequested()) {
      // The choice is stored first, so that it outlasts a run that is cut off.
      indexing.createIndex(plain);
      transcribe.remember(indexer.access());
    }
    boolean allRead = indexing.run(indexer, paths);
    String recogniser = transcribe.remember(indexer.access());
    if (recogniser.isEmpty()) {
      backend.warnOfForeignSpeech();
    }
    if (crawl.watch) {
      try (IndexQueue queue =
          transcribe.recogniser.queue(indexer, indexing.threads(), indexing.verbose())) {
        if (!recogniser.isEmpty()) {
          queue.startTranscribing(recogniser, transcribe.recogniser.isGiven());
        }
        indexing.watch(indexer, paths, backend);
      }
    } else if (!recogniser.isEmpty()) {
      allRead &=
          transcribe.recogniser.transcribe(
              indexer.access(), recording -> true, indexing.threads(), indexing.verbose());
    }
    return allRead ? ExitCode.OK : ExitStatus.FAILED;
  }
}
