package org.earmark.acoustics.recogniser;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.earmark.acoustics.Model;
import org.earmark.acoustics.checkpoint.ModelCache;
import org.earmark.acoustics.checkpoint.PinnedCheckpoint;
import org.earmark.acoustics.checkpoint.Sha256;
import org.earmark.acoustics.recogniser.whisper.WhisperCheckpoint;
import org.earmark.spotter.SpotterModel;

/**
 * A Whisper checkpoint on disk, with the phoneme head that Earmark has for its weights, if any. A
 * {@link SecondPass} loads it.
 */
public final class Recogniser {
  public static final String DEFAULT = "whisper-base";

  private static final List<PinnedCheckpoint> NAMED =
      List.of(PinnedCheckpoint.WHISPER_BASE, PinnedCheckpoint.WHISPER_SMALL);

  private static final int ID_DIGITS = 16;

  private final String name;
  private final WhisperCheckpoint checkpoint;
  private final Optional<byte[]> head;
  private final Optional<SpotterModel> spotter;
  private final String id;

  private Recogniser(String name, WhisperCheckpoint checkpoint, String weightsSha256)
      throws IOException {
    this.name = name;
    this.checkpoint = checkpoint;
    // A head fits one set of weights, wherever they are kept.
    Optional<PinnedCheckpoint> known =
        NAMED.stream().filter(named -> named.weights().sha256().equals(weightsSha256)).findFirst();
    head = known.isPresent() ? resource(known.get(), "head.onnx") : Optional.empty();
    spotter = head.isPresent() ? Optional.of(spotterOf(known.orElseThrow())) : Optional.empty();
    String parts = weightsSha256 + head.map(Sha256::of).orElse("");
    id = Sha256.of(parts.getBytes(UTF_8)).substring(0, ID_DIGITS);
  }

  /**
   * The recogniser of a name or in a folder. One that is named is downloaded, once. A name comes
   * before a folder, so write {@code ./whisper-base} for a folder that is called so.
   */
  public static Recogniser find(String nameOrFolder, Model.Progress progress) throws IOException {
    Optional<PinnedCheckpoint> named = named(nameOrFolder);
    if (named.isPresent()) {
      Path folder = new ModelCache(System.getenv()).fetch(named.get(), progress::update);
      return new Recogniser(
          nameOrFolder, WhisperCheckpoint.open(folder), named.get().weights().sha256());
    }
    Path folder = Path.of(nameOrFolder).toAbsolutePath().normalize();
    if (nameOrFolder.isEmpty() || !Files.isDirectory(folder)) {
      throw new IOException(
          "'%s' is neither a folder nor a named recogniser. The names are %s"
              .formatted(
                  nameOrFolder,
                  String.join(" and ", NAMED.stream().map(PinnedCheckpoint::name).toList())));
    }
    WhisperCheckpoint checkpoint = WhisperCheckpoint.open(folder);
    return new Recogniser(
        folder.toString(), checkpoint, Sha256.of(folder.resolve(PinnedCheckpoint.SAFETENSORS)));
  }

  /** Whether {@link #find} would have to download something. */
  public static boolean needsDownload(String nameOrFolder) throws IOException {
    Optional<PinnedCheckpoint> named = named(nameOrFolder);
    return named.isPresent() && !new ModelCache(System.getenv()).has(named.get());
  }

  /** What {@link #find} takes to give this recogniser. A folder's is absolute. */
  public String name() {
    return name;
  }

  /** Identifies the weights and the head. With a head, it is the network id of its confidences. */
  public String id() {
    return id;
  }

  /** What was fitted to the phoneme head's confidences. Empty if there is no head. */
  public Optional<SpotterModel> spotter() {
    return spotter;
  }

  /** The codes of the languages that it transcribes, sorted. */
  public List<String> languages() {
    return checkpoint.generation().codes();
  }

  public WhisperCheckpoint checkpoint() {
    return checkpoint;
  }

  /** The content of the head's ONNX file. */
  Optional<byte[]> head() {
    return head;
  }

  private static Optional<PinnedCheckpoint> named(String name) {
    return NAMED.stream().filter(named -> named.name().equals(name)).findFirst();
  }

  private static SpotterModel spotterOf(PinnedCheckpoint checkpoint) throws IOException {
    byte[] text =
        resource(checkpoint, "spotter.properties")
            .orElseThrow(
                () -> new IOException("this build lacks the spotter of " + checkpoint.name()));
    return SpotterModel.parse(new String(text, UTF_8));
  }

  private static Optional<byte[]> resource(PinnedCheckpoint checkpoint, String file)
      throws IOException {
    try (InputStream in = Recogniser.class.getResourceAsStream(checkpoint.name() + "/" + file)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    }
  }
}
