package org.earmark.indexer.format;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import org.earmark.acoustics.Model;
import org.earmark.spotter.SpotterModel;

/**
 * The index's metadata, stored as Lucene commit data. It includes the spotter weights that were
 * fitted to each of its networks, so results stay the same when Earmark's own networks are
 * replaced.
 *
 * @param networkId that of the first pass
 * @param modelName the first pass's model, as given when the index was built
 * @param otherSpotters by network id, for the utterances that name a network of their own
 * @param recogniser the one that gives new recordings their second pass, or empty for none
 * @param language the code of the one that they are transcribed in, or empty to detect it
 */
public record IndexHeader(
    int format,
    String networkId,
    String modelName,
    SpotterModel spotter,
    Map<String, SpotterModel> otherSpotters,
    String recogniser,
    String language) {
  /**
   * The format that is written. An earlier one is read as it is, and migrated by the first write.
   */
  public static final int CURRENT_FORMAT = 3;

  private static final String FORMAT = "earmark.format";
  private static final String NETWORK = "earmark.network";
  private static final String MODEL = "earmark.model";
  private static final String SPOTTER = "earmark.spotter";
  private static final String OTHER_SPOTTER = SPOTTER + ".";
  private static final String RECOGNISER = "earmark.recogniser";
  private static final String LANGUAGE = "earmark.language";

  /**
   * Caches the last header parsed. Every search needs it, and parsing often takes longer than the
   * search.
   */
  private static final AtomicReference<Map.Entry<Map<String, String>, IndexHeader>> LAST =
      new AtomicReference<>();

  /** Without a language. */
  public IndexHeader(
      int format,
      String networkId,
      String modelName,
      SpotterModel spotter,
      Map<String, SpotterModel> otherSpotters,
      String recogniser) {
    this(format, networkId, modelName, spotter, otherSpotters, recogniser, "");
  }

  /** The header of a new index. */
  public static IndexHeader of(Model model) {
    return new IndexHeader(
        CURRENT_FORMAT, model.networkId(), model.name(), model.spotter(), Map.of(), "");
  }

  /** With another model for the first pass. */
  public IndexHeader withModel(Model model) {
    return new IndexHeader(
        format,
        model.networkId(),
        model.name(),
        model.spotter(),
        otherSpotters,
        recogniser,
        language);
  }

  public IndexHeader withSpotter(String network, SpotterModel itsSpotter) {
    Map<String, SpotterModel> spotters = new TreeMap<>(otherSpotters);
    spotters.put(network, itsSpotter);
    return new IndexHeader(format, networkId, modelName, spotter, spotters, recogniser, language);
  }

  public IndexHeader withRecogniser(String name) {
    return new IndexHeader(format, networkId, modelName, spotter, otherSpotters, name, language);
  }

  public IndexHeader withLanguage(String code) {
    return new IndexHeader(format, networkId, modelName, spotter, otherSpotters, recogniser, code);
  }

  public IndexHeader inFormat(int number) {
    return new IndexHeader(
        number, networkId, modelName, spotter, otherSpotters, recogniser, language);
  }

  public IndexHeader inCurrentFormat() {
    return inFormat(CURRENT_FORMAT);
  }

  /** The spotter for a {@link StoredUtterance#network}. */
  public SpotterModel spotterOf(String network) {
    return otherSpotters.getOrDefault(network, spotter);
  }

  public Map<String, String> toCommitData() {
    Map<String, String> data =
        new TreeMap<>(
            Map.of(
                FORMAT,
                Integer.toString(format),
                NETWORK,
                networkId,
                MODEL,
                modelName,
                SPOTTER,
                spotter.toText(),
                RECOGNISER,
                recogniser));
    if (!language.isEmpty()) {
      data.put(LANGUAGE, language);
    }
    otherSpotters.forEach((network, other) -> data.put(OTHER_SPOTTER + network, other.toText()));
    return data;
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
    if (!format.matches("[1-9]") || Integer.parseInt(format) > CURRENT_FORMAT) {
      throw new IOException(
          name
              + " has index format "
              + format
              + ", and this Earmark reads formats up to "
              + CURRENT_FORMAT
              + ". Use a later Earmark");
    }
    try {
      Map<String, SpotterModel> others = new TreeMap<>();
      commitData.forEach(
          (key, value) -> {
            if (key.startsWith(OTHER_SPOTTER)) {
              others.put(key.substring(OTHER_SPOTTER.length()), SpotterModel.parse(value));
            }
          });
      var header =
          new IndexHeader(
              Integer.parseInt(format),
              commitData.getOrDefault(NETWORK, ""),
              commitData.getOrDefault(MODEL, ""),
              SpotterModel.parse(commitData.getOrDefault(SPOTTER, "")),
              others,
              commitData.getOrDefault(RECOGNISER, ""),
              commitData.getOrDefault(LANGUAGE, ""));
      LAST.set(Map.entry(Map.copyOf(commitData), header));
      return header;
    } catch (IllegalArgumentException e) {
      throw new IOException(
          "the spotter weights in " + name + " cannot be used: " + e.getMessage(), e);
    }
  }
}
