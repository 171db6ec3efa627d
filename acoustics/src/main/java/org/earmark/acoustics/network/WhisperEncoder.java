package org.earmark.acoustics.network;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** The Whisper encoders that Earmark has a phoneme head for. */
public enum WhisperEncoder {
  TINY_EN(
      "tiny.en", 75_537_502, "1a5afae06a4db91c975c9a9d78be5cc110ee4ea022ad57d55492e4550e936b2a"),
  BASE("base", 145_217_532, "d01c3014881c9c6f3133c182f3d2887eb6ca1c789a7538c5c007196857a0a6a9");

  public static final String FILE = "model.bin";

  /** Also the folder of its head among the resources. */
  public final String modelName;

  private final long bytes;
  private final String sha256;

  WhisperEncoder(String size, long bytes, String sha256) {
    this.modelName = "whisper-" + size;
    this.bytes = bytes;
    this.sha256 = sha256;
  }

  public static Optional<WhisperEncoder> named(String name) {
    return Arrays.stream(values()).filter(encoder -> encoder.modelName.equals(name)).findFirst();
  }

  /** A head fits one set of weights, so a file of the same shape will not do. */
  public static WhisperEncoder in(Path file) throws IOException {
    String found = Sha256.of(file);
    return Arrays.stream(values())
        .filter(encoder -> encoder.sha256.equals(found))
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    file
                        + " is damaged, or is neither Systran's faster-whisper-tiny.en nor its faster-whisper-base. Earmark has a phoneme head for those two alone"));
  }

  /** Where it is kept: under EARMARK_CACHE, or else in the user's cache. */
  public Path cached(Map<String, String> environment) {
    String home = Path.of(System.getProperty("user.home"), ".cache").toString();
    String own = Path.of(environment.getOrDefault("XDG_CACHE_HOME", home), "earmark").toString();
    return Path.of(environment.getOrDefault("EARMARK_CACHE", own), modelName, FILE);
  }

  /** From Hugging Face, or from the mirror that HF_ENDPOINT names. */
  public Download download(Map<String, String> environment) throws IOException {
    String hub =
        environment.getOrDefault("HF_ENDPOINT", "https://huggingface.co").replaceFirst("/+$", "");
    if (!hub.matches("https?://[\\w.:\\[\\]/~-]+")) {
      throw new IOException("HF_ENDPOINT is not a web address: " + hub);
    }
    return new Download(
        URI.create(hub + "/Systran/faster-" + modelName + "/resolve/main/" + FILE),
        cached(environment),
        bytes,
        sha256);
  }
}
