package org.earmark.acoustics;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import org.earmark.acoustics.network.Download;
import org.earmark.acoustics.network.PhonemeNetwork;
import org.earmark.acoustics.network.Sha256;
import org.earmark.acoustics.network.WhisperEncoder;
import org.earmark.language.files.BundledFiles;
import org.earmark.language.files.TextFiles;
import org.earmark.spotter.Baselines;
import org.earmark.spotter.Internal;
import org.earmark.spotter.SpotterModel;
import org.jspecify.annotations.Nullable;

/**
 * A phoneme network and what was fitted to it. The network is either a small one of its own, or a
 * phoneme head on a Whisper encoder.
 */
public final class Model {
  /** The name of the model inside the jar. */
  public static final String EMBEDDED = "embedded";

  private static final BundledFiles FILES = new BundledFiles("/org/earmark/acoustics/");

  private static final String NETWORK_FILE = "network.onnx";
  private static final String HEAD_FILE = "head.onnx";
  private static final String SPOTTER_FILE = "spotter.properties";
  private static final String BASELINES_FILE = "baselines.bin";

  /** Hears how a download goes. */
  public interface Progress {
    void update(long doneBytes, long totalBytes);
  }

  /** Loaded on first use, which only the papers' spotters come to. */
  private static final class Embedded {
    static final Baselines BASELINES = Baselines.parse(FILES.bytes(BASELINES_FILE));
  }

  private final String name;
  private final byte[] network;
  private final String networkId;
  private final @Nullable Path encoder;
  private final SpotterModel spotter;
  private final @Nullable Baselines baselines;

  /** The last that {@link #asIn} made. Each query asks, and a network takes long to load. */
  private volatile @Nullable Model earlier;

  private Model(
      String name,
      byte[] network,
      @Nullable Path encoder,
      SpotterModel spotter,
      @Nullable Baselines baselines) {
    this.name = name;
    this.network = network;
    this.networkId = Sha256.of(network).substring(0, 16);
    this.encoder = encoder;
    this.spotter = spotter;
    this.baselines = baselines;
  }

  /** The model inside the jar. */
  public static Model embedded() {
    return new Model(EMBEDDED, FILES.bytes(NETWORK_FILE), null, bundledSpotter(""), null);
  }

  /**
   * The model of a name or in a folder. A Whisper encoder that is named is downloaded, once. A name
   * comes before a folder, so write {@code ./whisper-base} for a folder that is called so.
   */
  public static Model find(String nameOrFolder, Progress progress) throws IOException {
    Optional<WhisperEncoder> named = WhisperEncoder.named(nameOrFolder);
    if (named.isPresent()) {
      Download download = named.get().download(System.getenv());
      download.fetch(progress);
      return onWhisper(download.target());
    }
    return nameOrFolder.equals(EMBEDDED) ? embedded() : read(Path.of(nameOrFolder));
  }

  /** The model of a {@link #name}, if it needs no download. */
  public static Optional<Model> atHand(String name) throws IOException {
    Optional<Path> cached =
        WhisperEncoder.named(name).map(e -> e.cached(System.getenv())).filter(Files::exists);
    return cached.isPresent()
        ? Optional.of(onWhisper(cached.get()))
        : Optional.of(name).filter(EMBEDDED::equals).map(n -> embedded());
  }

  /**
   * Reads a model folder or a faster-whisper folder. A network that has no weights of its own yet,
   * as the training recipe leaves it, gets the embedded ones.
   */
  public static Model read(Path folder) throws IOException {
    Path encoder = folder.resolve(WhisperEncoder.FILE);
    boolean whisper = Files.isRegularFile(encoder);
    Path network = folder.resolve(whisper ? HEAD_FILE : NETWORK_FILE);
    if (!Files.isRegularFile(network)) {
      if (whisper) {
        return onWhisper(encoder);
      }
      throw new IOException(
          folder
              + " is not a model folder: it has no "
              + NETWORK_FILE
              + " and no "
              + WhisperEncoder.FILE
              + ". The named models are "
              + EMBEDDED
              + ", whisper-tiny.en and whisper-base");
    }
    Path file = folder.resolve(SPOTTER_FILE);
    try {
      SpotterModel spotter =
          Files.exists(file) ? SpotterModel.parse(TextFiles.read(file)) : bundledSpotter("");
      file = folder.resolve(BASELINES_FILE);
      Baselines baselines = Files.exists(file) ? Baselines.parse(Files.readAllBytes(file)) : null;
      return new Model(
          folder.toString(),
          Files.readAllBytes(network),
          whisper ? encoder : null,
          spotter,
          baselines);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + " cannot be used: " + e.getMessage(), e);
    }
  }

  /** Those inside the jar. */
  public static Baselines embeddedBaselines() {
    return Embedded.BASELINES;
  }

  /** Writes this network, with what was newly fitted, as a model folder. */
  public void write(Path folder, SpotterModel fitted, Optional<Baselines> trained)
      throws IOException {
    Files.createDirectories(folder);
    Path copy = folder.resolve(WhisperEncoder.FILE);
    if (encoder == null && Files.exists(copy)) {
      throw new IOException(
          folder + " holds a Whisper encoder, so this network needs another folder");
    }
    if (encoder != null) {
      Files.copy(encoder, copy, StandardCopyOption.REPLACE_EXISTING);
    }
    Files.write(folder.resolve(encoder == null ? NETWORK_FILE : HEAD_FILE), network);
    Files.writeString(folder.resolve(SPOTTER_FILE), fitted.toText());
    Baselines kept = trained.orElse(baselines);
    if (kept != null) {
      Files.write(folder.resolve(BASELINES_FILE), kept.toBytes());
    }
  }

  /**
   * This model, if it has that network. Or else the network that a named model had in an earlier
   * release, with the spotter that an index kept for it, so that the index can go on as it was.
   */
  public Optional<Model> asIn(String otherNetworkId, SpotterModel itsSpotter) {
    if (networkId.equals(otherNetworkId)) {
      return Optional.of(this);
    }
    Model known = earlier;
    if (known != null
        && known.networkId.equals(otherNetworkId)
        && known.spotter.equals(itsSpotter)) {
      return Optional.of(known);
    }
    String file = "earlier/" + name + "/" + otherNetworkId + ".onnx";
    boolean named = name.equals(EMBEDDED) || WhisperEncoder.named(name).isPresent();
    if (!named || !otherNetworkId.matches("\\p{XDigit}+") || !FILES.has(file)) {
      return Optional.empty();
    }
    known = new Model(name, FILES.bytes(file), encoder, itsSpotter, baselines);
    earlier = known;
    return Optional.of(known);
  }

  /** What {@link #find} takes to give this model. */
  public String name() {
    return name;
  }

  public SpotterModel spotter() {
    return spotter;
  }

  /** Its own, or else the embedded ones. */
  public Baselines baselines() {
    return baselines == null ? embeddedBaselines() : baselines;
  }

  /** The start of the network's SHA-256. Confidences from different networks must not be mixed. */
  public String networkId() {
    return networkId;
  }

  /** Loads the network into ONNX Runtime. The caller closes it. */
  @Internal
  public PhonemeNetwork openNetwork() throws IOException {
    return new PhonemeNetwork(network, encoder());
  }

  byte[] network() {
    return network;
  }

  /** The file of the weights that the network only names. */
  Optional<Path> encoder() {
    return Optional.ofNullable(encoder);
  }

  private static Model onWhisper(Path file) throws IOException {
    String name = WhisperEncoder.in(file).modelName;
    return new Model(
        name, FILES.bytes(name + "/" + HEAD_FILE), file, bundledSpotter(name + "/"), null);
  }

  private static SpotterModel bundledSpotter(String folder) {
    return SpotterModel.parse(FILES.text(folder + SPOTTER_FILE));
  }
}
