package org.earmark.webapp.routes;

import io.javalin.http.HttpStatus;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import org.apache.lucene.util.IOUtils;
import org.earmark.acoustics.Analyser;
import org.earmark.acoustics.Model;
import org.earmark.indexer.Causes;
import org.earmark.webapp.http.HttpProblem;
import org.jspecify.annotations.Nullable;

/**
 * The one analyser of a server's spoken queries. Its network is loaded for the first of them.
 * Thread-safe.
 */
public final class VoiceAnalyser implements Closeable {
  private @Nullable Analyser analyser;

  /** Runs on the analyser's own threads, which {@link #close} waits for. */
  Analyser.Analysis analyse(Path file) throws IOException {
    Analyser open = open();
    try {
      return open.submit(() -> open.analyse(file, share -> {})).get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the server is stopping");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw new HttpProblem(
            HttpStatus.UNPROCESSABLE_CONTENT, "the sound cannot be read: " + cause.getMessage());
      }
      throw new IOException(Causes.ofRoot(e), e);
    }
  }

  private synchronized Analyser open() throws IOException {
    if (analyser == null) {
      analyser = new Analyser(Model.embedded(), Runtime.getRuntime().availableProcessors());
    }
    return analyser;
  }

  @Override
  public synchronized void close() throws IOException {
    IOUtils.close(analyser);
  }
}
