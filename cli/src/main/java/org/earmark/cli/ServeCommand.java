package org.earmark.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.earmark.indexer.Indexer;
import org.earmark.webapp.WebServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    description =
        "Indexes the given paths, then serves the search page and the API on this machine.",
    footer = "%nExample: earmark serve interviews --port 8080")
final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "PATH", description = "Audio or video files, or folders.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "0 takes any free port. Default: ${DEFAULT-VALUE}.")
  private int port = 7070;

  @Mixin private IndexFolder index;
  @Mixin private MetadataFile metadata;
  @Mixin private LexiconFile lexicon;
  @Mixin private Indexing indexing;

  @Override
  public Integer call() throws IOException {
    if (port < 0 || port > 65_535) {
      throw new ParameterException(
          command.commandLine(), "--port must be from 0 to 65535, not " + port);
    }
    WebServer.LexiconSource own = () -> lexicon.read(indexing.codePage());
    // A bad lexicon is reported now, and not after hours of indexing.
    own.read();
    Indexer indexer = indexing.indexer(index.path);
    boolean allRead =
        (paths.isEmpty() && !metadata.isGiven()) || indexing.run(metadata.addTo(indexer), paths);
    try (var server = WebServer.start(index.path, indexer, own, port)) {
      command.commandLine().getErr().println("Search at " + server.address() + " (Ctrl-C stops)");
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return allRead ? ExitCode.OK : Earmark.FAILED;
  }
}
