package org.earmark.acoustics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.earmark.spotter.SpotterModel;

/**
 * A phoneme network and the spotter weights that were fitted to it. As a folder, it is the files
 * {@code network.onnx} and {@code spotter.properties}.
 */
public final class Model {
  private static final String NETWORK_FILE = "network.onnx";
  private static final String SPOTTER_FILE = "spotter.properties";

  private final byte[] network;
  private final SpotterModel spotter;

  private Model(byte[] network, SpotterModel spotter) {
    this.network = network;
    this.spotter = spotter;
  }

  /** The model inside the jar. */
  public static Model embedded() throws IOException {
    return new Model(
        resource(NETWORK_FILE), SpotterModel.parse(new String(resource(SPOTTER_FILE), UTF_8)));
  }

  /**
   * Reads a model folder. A network that has no weights of its own yet, as the training recipe
   * leaves it, gets the embedded ones.
   */
  public static Model read(Path folder) throws IOException {
    Path networkFile = folder.resolve(NETWORK_FILE);
    Path spotterFile = folder.resolve(SPOTTER_FILE);
    if (!Files.isRegularFile(networkFile)) {
      throw new IOException(folder + " is not a model folder: it has no " + NETWORK_FILE);
    }
    if (!Files.exists(spotterFile)) {
      return new Model(Files.readAllBytes(networkFile), embedded().spotter);
    }
    try {
      return new Model(
          Files.readAllBytes(networkFile), SpotterModel.parse(TextFiles.read(spotterFile)));
    } catch (IllegalArgumentException e) {
      throw new IOException(spotterFile + " cannot be used: " + e.getMessage(), e);
    }
  }

  /** Writes this network, with newly fitted weights, as a model folder. */
  public void write(Path folder, SpotterModel fitted) throws IOException {
    Files.createDirectories(folder);
    Files.write(folder.resolve(NETWORK_FILE), network);
    Files.writeString(folder.resolve(SPOTTER_FILE), fitted.toText());
  }

  public SpotterModel spotter() {
    return spotter;
  }

  /** The start of the network's SHA-256. Confidences from different networks must not be mixed. */
  public String networkId() {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(network), 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  byte[] network() {
    return network;
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = Model.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("this build of Earmark lacks its " + name);
      }
      return in.readAllBytes();
    }
  }
}
