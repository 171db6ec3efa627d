package org.earmark.indexer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.earmark.spotter.SpotterModel;

/**
 * What every commit says of its index. The spotter's weights travel with the confidences that they
 * were fitted to, so an index searches the same when Earmark's own network has moved on.
 */
record IndexHeader(String networkId, SpotterModel spotter) {
  static final String VERSION = "1";
  private static final String FORMAT = "earmark.format";
  private static final String NETWORK = "earmark.network";
  private static final String SPOTTER = "earmark.spotter";

  Map<String, String> toCommitData() {
    return Map.of(FORMAT, VERSION, NETWORK, networkId, SPOTTER, spotter.toText());
  }

  static IndexHeader of(Map<String, String> commitData, Path folder) throws IOException {
    String format = commitData.get(FORMAT);
    if (format == null) {
      throw new IOException(folder + " is a Lucene index, but not one of Earmark's");
    }
    if (!format.equals(VERSION)) {
      throw new IOException(
          folder
              + " has index format "
              + format
              + ", and this Earmark reads format "
              + VERSION
              + ". Use a later Earmark");
    }
    try {
      return new IndexHeader(
          commitData.getOrDefault(NETWORK, ""),
          SpotterModel.parse(commitData.getOrDefault(SPOTTER, "")));
    } catch (IllegalArgumentException e) {
      throw new IOException(
          "the spotter weights in " + folder + " cannot be used: " + e.getMessage(), e);
    }
  }
}
