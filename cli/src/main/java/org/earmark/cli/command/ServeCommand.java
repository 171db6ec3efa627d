package org.earmark.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.earmark.cli.option.BackendOptions;
import org.earmark.cli.option.CrawlOptions;
import org.earmark.cli.option.IndexingOptions;
import org.earmark.cli.option.LexiconOption;
import org.earmark.cli.option.TranscribeOptions;
import org.earmark.cli.output.Messages;
import org.earmark.indexer.Causes;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.queue.IndexQueue;
import org.earmark.language.files.TextFiles;
import org.earmark.solr.SolrCollection;
import org.earmark.webapp.ServerOptions;
import org.earmark.webapp.WebServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code earmark serve}: indexes the given paths, then runs the web server. */
@Command(
    name = "serve",
    description =
        "Indexes the given paths, and serves the search page and the API. With --transcribe it serves at once.",
    footer = "%nExample: earmark serve interviews --port 8080 --watch")
public final class ServeCommand implements Callable<Integer> {
  /**
   * Where uploaded files are stored with {@code --solr}. A local index stores them in its own
   * folder, but a Solr collection has no local folder.
   */
  private static final Path SOLR_UPLOADS = Path.of("earmark-uploads");

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "PATH", description = "Audio or video files, or folders.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "0 takes any free port. Default: ${DEFAULT-VALUE}.")
  private int port = 7070;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen. Any but loopback, the default, needs --token-file.")
  private InetAddress host = InetAddress.getLoopbackAddress();

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Holds a secret that every client must then give.")
  private @Nullable Path tokenFile;

  @Option(
      names = "--time-budget",
      paramLabel = "SECONDS",
      description = "The longest that a search may take. Default: ${DEFAULT-VALUE}.")
  private int budgetSeconds = 30;

  @Option(
      names = "--read-only",
      description = "For a public reading room: visitors cannot upload, edit or start any work.")
  private boolean readOnly;

  @Option(
      names = "--public-url",
      paramLabel = "URL",
      description =
          "The address at which a proxy shows this server. IIIF ids and citations use it.")
  private @Nullable URI publicUrl;

  @Mixin private BackendOptions backend;
  @Mixin private CrawlOptions crawl;
  @Mixin private LexiconOption lexicon;
  @Mixin private IndexingOptions indexing;
  @Mixin private TranscribeOptions transcribe;

  @Override
  public Integer call() throws IOException {
    // Bad options are reported now, and not after hours of indexing.
    ServerOptions options = options();
    lexicon.read(indexing.codePage());
    Indexer indexer = indexing.configure(backend.indexer());
    boolean indexes = !paths.isEmpty() || crawl.hasMetadata();
    boolean requested = transcribe.isRequested();
    if (requested && indexes) {
      indexing.createIndex(indexer);
    } else if (indexes) {
      indexing.run(crawl.applyTo(indexer), paths);
    }
    String recogniser = transcribe.remember(indexer.access());
    if (recogniser.isEmpty() && indexes) {
      backend.warnOfForeignSpeech();
    }
    IndexQueue queue =
        transcribe.recogniser.queue(crawl.applyTo(indexer), indexing.threads(), indexing.verbose());
    Optional<SolrCollection> solr = backend.collection();
    WebServer server =
        solr.isPresent()
            ? WebServer.start(solr.get(), SOLR_UPLOADS, indexer, queue, options)
            : WebServer.start(backend.folder(), indexer, queue, options);
    if (requested && indexes) {
      queue.submit(listener -> indexing.runQueued(crawl.applyTo(indexer), paths, listener));
    }
    // A reading room may have no right to write to its index, so it transcribes only if told to.
    if (!recogniser.isEmpty() && (requested || !readOnly)) {
      queue.startTranscribing(recogniser, transcribe.recogniser.isGiven());
    }
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server)));
    String token = tokenFile == null ? "" : "?token=TOKEN";
    command
        .commandLine()
        .getErr()
        .println("Search at " + server.address() + token + " (Ctrl-C stops)");
    try {
      if (crawl.watch) {
        indexing.watch(crawl.applyTo(indexer), paths, backend);
      }
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return ExitCode.OK;
  }

  private ServerOptions options() throws IOException {
    String token = tokenFile == null ? "" : TextFiles.read(tokenFile).strip();
    try {
      if (tokenFile != null && token.isEmpty()) {
        throw new IllegalArgumentException(tokenFile + " holds no token");
      }
      return (publicUrl == null
              ? ServerOptions.DEFAULTS
              : ServerOptions.DEFAULTS.withPublicAddress(publicUrl))
          .withReadOnly(readOnly)
          .withAccess(host, token)
          .withPort(port)
          .withTimeBudget(Duration.ofSeconds(budgetSeconds))
          .withLexicon(() -> lexicon.read(indexing.codePage()));
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), String.valueOf(e.getMessage()), e);
    }
  }

  private void stop(WebServer server) {
    PrintWriter err = command.commandLine().getErr();
    try {
      server.close();
      err.println("Stopped.");
    } catch (IOException e) {
      Messages.print(err, Causes.withFile(e));
    }
  }
}
