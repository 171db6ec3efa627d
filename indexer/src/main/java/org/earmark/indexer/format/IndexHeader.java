package org.earmark.indexer.format;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.earmark.acoustics.Model;
import org.earmark.spotter.SpotterModel;

/**
 * The index's metadata, stored as Lucene commit data. It includes the spotter weights that were
 * fitted to the index's network, so results stay the same when Earmark's embedded network is
 * replaced.
 *
 * @param modelName the model's name as given when the index was built
 */
public record IndexHeader(String networkId, String modelName, SpotterModel spotter) {
  public static final String VERSION = "1";

  private static final String FORMAT = "earmark.format";
  private static final String NETWORK = "earmark.network";
  private static final String MODEL = "earmark.model";
  private static final String SPOTTER = "earmark.spotter";

  /**
   * Caches the last header parsed. Every search needs it, and parsing often takes longer than the
   * search.
   */
  private static final AtomicReference<Map.Entry<Map<String, String>, IndexHeader>> LAST =
      new AtomicReference<>();

  public static IndexHeader of(Model model) {
    return new IndexHeader(model.networkId(), model.name(), model.spotter());
  }

  public Map<String, String> toCommitData() {
    return Map.of(FORMAT, VERSION, NETWORK, networkId, MODEL, modelName, SPOTTER, spotter.toText());
  }

  /** Parses and validates commit data. {@code name} identifies the index in error messages. */
  public static IndexHeader of(Map<String, String> commitData, String name) throws IOException {
    var last = LAST.get();
    if (last != null && last.getKey().equals(commitData)) {
      return last.getValue();
    }
    String format = commitData.get(FORMAT);
    if (format == null) {
      throw new IOException(name + " is a Lucene index, but not one of Earmark's");
    }
    if (!format.equals(VERSION)) {
      throw new IOException(
          name
              + " has index format "
              + format
              + ", and this Earmark reads format "
              + VERSION
              + ". Use a later Earmark");
    }
    try {
      var header =
          new IndexHeader(
              commitData.getOrDefault(NETWORK, ""),
              commitData.getOrDefault(MODEL, ""),
              SpotterModel.parse(commitData.getOrDefault(SPOTTER, "")));
      LAST.set(Map.entry(Map.copyOf(commitData), header));
      return header;
    } catch (IllegalArgumentException e) {
      throw new IOException(
          "the spotter weights in " + name + " cannot be used: " + e.getMessage(), e);
    }
  }
}
