package org.earmark.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.earmark.indexer.Indexer;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "index",
    description = "Adds new and changed recordings to an index.",
    footer = "%nExample: earmark index interviews lecture.mp4 --index my-index")
final class IndexCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "Audio or video files, or folders.")
  private List<Path> paths;

  @Mixin private Whereabouts where;
  @Mixin private Archive archive;
  @Mixin private Indexing indexing;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Indexer indexer = archive.applyTo(indexing.configure(where.indexer()));
    boolean allRead = indexing.run(indexer, paths);
    if (archive.watch) {
      indexing.watch(indexer, paths);
    }
    return allRead ? ExitCode.OK : Earmark.FAILED;
  }
}
