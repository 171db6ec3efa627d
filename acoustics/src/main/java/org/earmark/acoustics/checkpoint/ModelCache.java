package org.earmark.acoustics.checkpoint;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The folder that downloaded models are kept in: {@code EARMARK_CACHE}, or else {@code earmark} in
 * {@code XDG_CACHE_HOME} or in {@code ~/.cache}. Downloads come from Hugging Face, or from the
 * mirror in {@code HF_ENDPOINT}. An empty variable counts as unset.
 */
public final class ModelCache {
  /** Receives the progress of a download. */
  public interface Progress {
    void update(long doneBytes, long totalBytes);
  }

  private final Map<String, String> environment;

  public ModelCache(Map<String, String> environment) {
    this.environment = environment;
  }

  /** Where a checkpoint's files are, or will be. */
  public Path folder(PinnedCheckpoint checkpoint) {
    return root().resolve(checkpoint.name());
  }

  /** The cache folder itself. */
  public Path root() {
    Path caches =
        variable("XDG_CACHE_HOME")
            .map(Path::of)
            .orElseGet(() -> Path.of(System.getProperty("user.home"), ".cache"));
    return variable("EARMARK_CACHE").map(Path::of).orElse(caches.resolve("earmark"));
  }

  /** Whether {@link #fetch} has nothing to download. */
  public boolean has(PinnedCheckpoint checkpoint) throws IOException {
    return missing(checkpoint).isEmpty();
  }

  /** Downloads the files that are missing or damaged, and returns their folder. */
  public Path fetch(PinnedCheckpoint checkpoint, Progress progress) throws IOException {
    List<PinnedCheckpoint.File> missing = missing(checkpoint);
    long total = missing.stream().mapToLong(PinnedCheckpoint.File::bytes).sum();
    long done = 0;
    for (PinnedCheckpoint.File file : missing) {
      long before = done;
      new Download(
              address(checkpoint, file), cachedFile(checkpoint, file), new Proxies(environment))
          .fetch(bytes -> progress.update(before + bytes, total));
      done += file.bytes();
    }
    return folder(checkpoint);
  }

  private List<PinnedCheckpoint.File> missing(PinnedCheckpoint checkpoint) throws IOException {
    List<PinnedCheckpoint.File> missing = new ArrayList<>();
    for (PinnedCheckpoint.File file : checkpoint.files()) {
      if (!cachedFile(checkpoint, file).isIntact()) {
        missing.add(file);
      }
    }
    return missing;
  }

  private CachedFile cachedFile(PinnedCheckpoint checkpoint, PinnedCheckpoint.File file) {
    return new CachedFile(folder(checkpoint).resolve(file.name()), file.bytes(), file.sha256());
  }

  private URI address(PinnedCheckpoint checkpoint, PinnedCheckpoint.File file) throws IOException {
    String hub = variable("HF_ENDPOINT").orElse("https://huggingface.co").replaceFirst("/+$", "");
    String problem = "HF_ENDPOINT is not a web address: " + hub;
    try {
      var address =
          new URI(
              String.join(
                  "/",
                  hub,
                  checkpoint.repository(),
                  "resolve",
                  checkpoint.revision(),
                  file.name()));
      if (!hub.matches("https?://[^?#]+")
          || address.getHost() == null
          || address.getPort() > Character.MAX_VALUE) {
        throw new IOException(problem);
      }
      return address;
    } catch (URISyntaxException e) {
      throw new IOException(problem, e);
    }
  }

  private Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }
}
