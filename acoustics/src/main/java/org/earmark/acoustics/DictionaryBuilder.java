package org.earmark.acoustics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.earmark.spotter.Pronunciation;

/**
 * Writes the resource that {@link Dictionary} reads. The build runs it on two files of CMU Sphinx,
 * so that neither is kept in the repository, and no run has to parse them.
 */
final class DictionaryBuilder {
  private static final String MAGIC = "Trie Language Model";

  /** The language model's logarithms are to this base. */
  private static final double NATS = Math.log(1.0001);

  private static final int QUANTISER_BYTES = Float.BYTES << 16;

  private DictionaryBuilder() {}

  /** Takes CMUdict, the language model, and the file to write. */
  public static void main(String[] args) throws IOException {
    Map<String, Double> rarities = rarities(Files.readAllBytes(Path.of(args[1])));
    Map<String, String> variants = new TreeMap<>();
    for (String line : Files.readAllLines(Path.of(args[0]))) {
      int space = line.indexOf(' ');
      int end = line.charAt(space - 1) == ')' ? line.indexOf('(') : space;
      variants.merge(
          line.substring(0, end), line.substring(space + 1).strip(), (a, b) -> a + "," + b);
    }
    var text = new StringBuilder();
    variants.forEach(
        (word, ways) -> {
          double rarity =
              Math.min(rarities.getOrDefault(word, Double.MAX_VALUE), Pronunciation.UNKNOWN_RARITY);
          text.append(word)
              .append('\t')
              .append(Math.round(10 * rarity))
              .append('\t')
              .append(ways)
              .append('\n');
        });
    Files.writeString(Path.of(args[2]), text);
  }

  /** The model's unigrams follow its quantisers, and their words are its last bytes. */
  private static Map<String, Double> rarities(byte[] bytes) throws IOException {
    ByteBuffer model = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (!new String(bytes, 0, MAGIC.length(), UTF_8).equals(MAGIC)) {
      throw new IOException("the language model is not a trie of CMU Sphinx");
    }
    int order = model.get(MAGIC.length());
    int words = model.getInt(MAGIC.length() + 1);
    int unigrams =
        MAGIC.length() + 1 + Integer.BYTES * (order + 1) + (2 * order - 3) * QUANTISER_BYTES;
    Map<String, Double> rarities = new HashMap<>();
    int end = model.limit() - 1;
    for (int word = words - 1; word >= 0; word--) {
      int start = end;
      while (model.get(start - 1) != 0) {
        start--;
      }
      rarities.put(
          new String(bytes, start, end - start, UTF_8),
          -NATS * model.getFloat(unigrams + 12 * word));
      end = start - 1;
    }
    return rarities;
  }
}
