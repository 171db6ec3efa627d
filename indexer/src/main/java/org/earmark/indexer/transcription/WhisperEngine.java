package org.earmark.indexer.transcription;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.apache.lucene.util.IOUtils;
import org.earmark.acoustics.platform.NativeLibraries;
import org.earmark.acoustics.recogniser.Recogniser;
import org.earmark.acoustics.recogniser.SecondPass;
import org.earmark.spotter.SpotterModel;
import org.jspecify.annotations.Nullable;

/** A Whisper checkpoint, whose networks are loaded when there is first something to transcribe. */
public final class WhisperEngine implements Engine {
  private final Recogniser recogniser;
  private final int threads;
  private @Nullable SecondPass pass;

  public WhisperEngine(Recogniser recogniser, int threads) {
    this.recogniser = recogniser;
    this.threads = threads;
  }

  /** A folder goes by its own name, since hits show the label to those who must not see paths. */
  @Override
  public String label() {
    return String.valueOf(Path.of(recogniser.name()).getFileName());
  }

  @Override
  public String networkId() {
    return recogniser.id();
  }

  @Override
  public Optional<SpotterModel> spotter() {
    return recogniser.spotter();
  }

  @Override
  public void prepare() throws IOException {
    loaded();
  }

  @Override
  public void run(SecondPass.Source source, SecondPass.Sink sink) throws IOException {
    Deque<SecondPass.Request> first = new ArrayDeque<>(source.next().stream().toList());
    if (!first.isEmpty()) {
      // This comes first, since another thread may still be loading the networks.
      NativeLibraries.loadFfmpeg();
      loaded().run(() -> first.isEmpty() ? source.next() : Optional.of(first.remove()), sink);
    }
  }

  private synchronized SecondPass loaded() throws IOException {
    if (pass == null) {
      pass = new SecondPass(recogniser, threads);
    }
    return pass;
  }

  @Override
  public synchronized void close() throws IOException {
    IOUtils.close(pass);
  }
}
