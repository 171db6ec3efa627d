package org.earmark.acoustics.network;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.earmark.acoustics.checkpoint.ModelCache;
import org.earmark.acoustics.checkpoint.PinnedCheckpoint;
import org.earmark.acoustics.checkpoint.Sha256;

/** The Whisper encoders that Earmark has a first-pass phoneme head for. */
public enum WhisperEncoder {
  TINY_EN(PinnedCheckpoint.FASTER_WHISPER_TINY_EN),
  BASE(PinnedCheckpoint.WHISPER_BASE.weightsOnly(), PinnedCheckpoint.FASTER_WHISPER_BASE);

  /** Also the folder of its head among the resources. */
  public final String modelName;

  /** Files with the same weights. Any of them serves, and the first is the one to download. */
  @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
  private final List<PinnedCheckpoint> sources;

  WhisperEncoder(PinnedCheckpoint... sources) {
    this.modelName = sources[0].name();
    this.sources = List.of(sources);
  }

  public static Optional<WhisperEncoder> named(String name) {
    return Arrays.stream(values()).filter(encoder -> encoder.modelName.equals(name)).findFirst();
  }

  /** A head fits one set of weights, so a file of the same shape will not do. */
  public static WhisperEncoder in(Path file) throws IOException {
    String found = Sha256.of(file);
    return Arrays.stream(values())
        .filter(
            encoder -> encoder.sources.stream().anyMatch(s -> s.weights().sha256().equals(found)))
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    file
                        + " is damaged, or is none of OpenAI's whisper-base, Systran's"
                        + " faster-whisper-base and its faster-whisper-tiny.en. Earmark has a"
                        + " phoneme head for those alone"));
  }

  /** The file of its weights, if the cache has an intact one. */
  public Optional<Path> cached(ModelCache cache) throws IOException {
    for (PinnedCheckpoint source : sources) {
      if (cache.has(source)) {
        return Optional.of(cache.folder(source).resolve(source.weights().name()));
      }
    }
    return Optional.empty();
  }

  /** The file of its weights, which is downloaded unless the cache has one. */
  public Path fetch(ModelCache cache, ModelCache.Progress progress) throws IOException {
    Optional<Path> cached = cached(cache);
    PinnedCheckpoint source = sources.get(0);
    return cached.isPresent()
        ? cached.get()
        : cache.fetch(source, progress).resolve(source.weights().name());
  }
}
