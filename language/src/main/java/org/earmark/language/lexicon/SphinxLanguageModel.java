package org.earmark.language.lexicon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The words and word pairs of a trigram model in CMU Sphinx's binary trie. After the header come
 * three quantisers, the unigrams, the bit-packed bigrams and trigrams, and last the words.
 */
final class SphinxLanguageModel {
  private static final String MAGIC = "Trie Language Model";
  private static final int ORDER = 3;
  private static final int COUNTS = MAGIC.length() + 1;
  private static final int QUANTISERS = COUNTS + Integer.BYTES * (ORDER + 1);
  private static final int LEVEL_BITS = 16;
  private static final int UNIGRAMS = QUANTISERS + 3 * (Float.BYTES << LEVEL_BITS);

  /** A probability, a back-off weight, and the first of the bigrams that end in the word. */
  private static final int UNIGRAM_BYTES = 12;

  /** Converts the model's logarithms, which are to base 1.0001, to nats. */
  private static final double NATS = Math.log(1.0001);

  /** The vocabulary. The other methods identify a word by its index in this list. */
  final List<String> words;

  private final ByteBuffer model;

  SphinxLanguageModel(byte[] bytes) throws IOException {
    model = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (!new String(bytes, 0, MAGIC.length(), UTF_8).equals(MAGIC)
        || bytes[MAGIC.length()] != ORDER) {
      throw new IOException("the language model is not a trie of trigrams from CMU Sphinx");
    }
    String[] read = new String[count(1)];
    int end = bytes.length - 1;
    for (int word = read.length - 1; word >= 0; word--) {
      int start = end;
      while (bytes[start - 1] != 0) {
        start--;
      }
      read[word] = new String(bytes, start, end - start, UTF_8);
      end = start - 1;
    }
    words = List.of(read);
  }

  /** The negated natural logarithm of a word's probability. */
  double unigramCost(int word) {
    return -NATS * model.getFloat(unigram(word));
  }

  /**
   * Returns a word's back-off weight, which is its PMI with any following word that it has no
   * bigram with.
   */
  double backOff(int word) {
    return NATS * model.getFloat(unigram(word) + Float.BYTES);
  }

  /**
   * Returns each word that precedes this one in a bigram, with the pair's pointwise mutual
   * information (PMI).
   */
  Map<Integer, Double> predecessors(int word) {
    int wordBits = bitsFor(count(1));
    long bigramBits = wordBits + 2L * LEVEL_BITS + bitsFor(count(3));
    Map<Integer, Double> pmis = new HashMap<>();
    for (int n = firstBigram(word); n < firstBigram(word + 1); n++) {
      int level = bits(n * bigramBits + wordBits + LEVEL_BITS, LEVEL_BITS);
      pmis.put(
          bits(n * bigramBits, wordBits),
          NATS * model.getFloat(QUANTISERS + Float.BYTES * level) + unigramCost(word));
    }
    return pmis;
  }

  private int count(int order) {
    return model.getInt(COUNTS + Integer.BYTES * (order - 1));
  }

  private int firstBigram(int word) {
    return model.getInt(unigram(word) + 2 * Float.BYTES);
  }

  private int bits(long offset, int count) {
    long around = model.getLong(unigram(count(1) + 1) + (int) (offset / Byte.SIZE));
    return (int) (around >>> (offset % Byte.SIZE)) & ((1 << count) - 1);
  }

  private static int unigram(int word) {
    return UNIGRAMS + UNIGRAM_BYTES * word;
  }

  private static int bitsFor(int max) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(max);
  }
}
