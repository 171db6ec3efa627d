package org.earmark.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.earmark.cli.option.BackendOptions;
import org.earmark.cli.option.CrawlOptions;
import org.earmark.cli.option.IndexingOptions;
import org.earmark.indexer.Indexer;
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

  @Override
  public Integer call() throws IOException, InterruptedException {
    Indexer indexer = crawl.applyTo(indexing.configure(backend.indexer()));
    boolean allRead = indexing.run(indexer, paths);
    if (crawl.watch) {
      indexing.watch(indexer, paths);
    }
    return allRead ? ExitCode.OK : ExitStatus.FAILED;
  }
}
