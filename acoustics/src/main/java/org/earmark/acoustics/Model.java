package org.earmark.acoustics;

import static org.earmark.acoustics.checkpoint.PinnedCheckpoint.CTRANSLATE2;
import static org.earmark.acoustics.checkpoint.PinnedCheckpoint.SAFETENSORS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.earmark.acoustics.checkpoint.Checksums;
import org.earmark.acoustics.checkpoint.ModelCache;
import org.earmark.acoustics.checkpoint.Sha256;
import org.earmark.acoustics.network.PhonemeNetwork;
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

  /** Receives the progress of a download. */
  public interface Progress {
    void update(long doneBytes, long totalBytes);
  }

  /** Loaded on first use, since only the baseline spotters need them. */
  private static final class Embedded {
    static final Baselines BASELINES = Baselines.parse(FILES.bytes(BASELINES_FILE));
  }

  private final String name;
  private final byte[] network;
  private final String networkId;
  private final @Nullable Path encoder;
  private final SpotterModel spotter;
  private final @Nullable Baselines baselines;

  /** The last result of {@link #asIn}, which every query calls and which is slow to load. */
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
      var cache = new ModelCache(System.getenv());
      return onWhisper(named.get(), named.get().fetch(cache, progress::update));
    }
    return nameOrFolder.equals(EMBEDDED) ? embedded() : read(Path.of(nameOrFolder));
  }

  /** The model of a {@link #name}, if it needs no download. */
  public static Optional<Model> atHand(String name) throws IOException {
    Optional<WhisperEncoder> named = WhisperEncoder.named(name);
    if (named.isPresent()) {
      return named
          .get()
          .cached(new ModelCache(System.getenv()))
          .map(file -> onWhisper(named.get(), file));
    }
    return name.equals(EMBEDDED) ? Optional.of(embedded()) : Optional.empty();
  }

  /**
   * Reads a model folder, or a folder of Whisper's weights from OpenAI or for faster-whisper. If it
   * has a {@code SHA256SUMS}, the files must match. A network without a spotter of its own, as the
   * training recipe leaves it, gets the embedded one.
   */
  public static Model read(Path folder) throws IOException {
    Optional<Path> encoder = encoderIn(folder, Checksums.verify(folder));
    Path network = folder.resolve(encoder.isPresent() ? HEAD_FILE : NETWORK_FILE);
    if (!Files.isRegularFile(network)) {
      if (encoder.isPresent()) {
        return onWhisper(WhisperEncoder.in(encoder.get()), encoder.get());
      }
      throw new IOException(
          "%s is not a model folder: it has no %s, no %s and no %s. The named models are %s, whisper-tiny.en and whisper-base"
              .formatted(folder, NETWORK_FILE, CTRANSLATE2, SAFETENSORS, EMBEDDED));
    }
    Path file = folder.resolve(SPOTTER_FILE);
    try {
      SpotterModel spotter =
          Files.exists(file) ? SpotterModel.parse(TextFiles.read(file)) : bundledSpotter("");
      file = folder.resolve(BASELINES_FILE);
      Baselines baselines = Files.exists(file) ? Baselines.parse(Files.readAllBytes(file)) : null;
      return new Model(
          folder.toString(), Files.readAllBytes(network), encoder.orElse(null), spotter, baselines);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + " cannot be used: " + e.getMessage(), e);
    }
  }

  /** The baselines inside the jar. */
  public static Baselines embeddedBaselines() {
    return Embedded.BASELINES;
  }

  /** Writes this network, with what was newly fitted, as a model folder with checksums. */
  public void write(Path folder, SpotterModel fitted, Optional<Baselines> trained)
      throws IOException {
    Files.createDirectories(folder);
    if (encoder == null && encoderIn(folder, Optional.empty()).isPresent()) {
      throw new IOException(
          folder + " holds a Whisper encoder, so this network needs another folder");
    }
    Files.deleteIfExists(folder.resolve(Checksums.FILE));
    String networkFile = encoder == null ? NETWORK_FILE : HEAD_FILE;
    List<String> written = new ArrayList<>(List.of(networkFile, SPOTTER_FILE));
    if (encoder != null) {
      String weights = encoder.getFileName().toString();
      Files.copy(encoder, folder.resolve(weights), StandardCopyOption.REPLACE_EXISTING);
      written.add(weights);
    }
    Files.write(folder.resolve(networkFile), network);
    Files.writeString(folder.resolve(SPOTTER_FILE), fitted.toText());
    Baselines kept = trained.orElse(baselines);
    if (kept != null) {
      Files.write(folder.resolve(BASELINES_FILE), kept.toBytes());
      written.add(BASELINES_FILE);
    }
    Checksums.write(folder, written);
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

  /** This model's baselines, or else the embedded ones. */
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

  /** The file of the Whisper weights that a head's graph refers to. */
  Optional<Path> encoder() {
    return Optional.ofNullable(encoder);
  }

  /** The file of a folder's Whisper weights. Where it has checksums, only a listed one counts. */
  private static Optional<Path> encoderIn(Path folder, Optional<List<String>> listed) {
    boolean standalone = listed.isEmpty() && Files.exists(folder.resolve(NETWORK_FILE));
    return (standalone ? Stream.of(CTRANSLATE2) : Stream.of(CTRANSLATE2, SAFETENSORS))
        .filter(file -> listed.isEmpty() || listed.get().contains(file))
        .map(folder::resolve)
        .filter(Files::isRegularFile)
        .findFirst();
  }

  private static Model onWhisper(WhisperEncoder encoder, Path file) {
    String name = encoder.modelName;
    return new Model(
        name, FILES.bytes(name + "/" + HEAD_FILE), file, bundledSpotter(name + "/"), null);
  }

  private static SpotterModel bundledSpotter(String folder) {
    return SpotterModel.parse(FILES.text(folder + SPOTTER_FILE));
  }
}
