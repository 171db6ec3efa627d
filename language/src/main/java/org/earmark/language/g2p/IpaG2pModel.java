package org.earmark.language.g2p;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * Pronounces the words of one language as IPA phones. Like {@link G2pModel} it is a joint-sequence
 * model, but it needs no dictionary beside it, because it keeps its own pruned counts. Immutable.
 *
 * <p>The model predicts letters as well as sounds, so it also restores accents that were left out.
 */
public final class IpaG2pModel {
  private static final String MAGIC = "Earmark G2P";
  private static final int VERSION = 1;
  private static final double MARGIN_NATS = 8;

  /** The odds that a word with accents is typed without them. */
  private static final double ACCENTS_LEFT_OUT = 0.15;

  /**
   * The odds for a short word that the model has whole. Back-off overrates the others: it would
   * read French "le" as the end of "table".
   */
  private static final double KNOWN_WORD = 50;

  /** A pronunciation, and the logarithm of its joint probability with the spelling. */
  public record Guess(List<String> phones, double logProbability) {}

  record Graphone(char letter, List<String> phones) {}

  /** By token. The first stands for the word boundary. */
  private final List<Graphone> graphones;

  private final PrunedNgramModel ngrams;
  private final Map<Integer, int[]> byLetter = new HashMap<>();
  private final Map<Integer, int[]> byPlainLetter = new HashMap<>();

  IpaG2pModel(List<Graphone> graphones, PrunedNgramModel ngrams) {
    this.graphones = graphones;
    this.ngrams = ngrams;
    for (int token = 1; token < graphones.size(); token++) {
      int letter = graphones.get(token).letter();
      byLetter.merge(letter, new int[] {token}, IpaG2pModel::concat);
      byPlainLetter.merge(plain(letter), new int[] {token}, IpaG2pModel::concat);
    }
  }

  /** Whether the model has each of these letters, with its accent or without. */
  public boolean canSpell(String word) {
    return word.chars().allMatch(letter -> byPlainLetter.containsKey(plain(letter)));
  }

  /**
   * Predicts the pronunciations of a word in lower case, the likeliest first. A word with no
   * accents may stand for one that has them. Empty if the model lacks one of its letters.
   */
  public List<Guess> guess(String word) {
    return guess(word, KNOWN_WORD);
  }

  /** Training gives no odds, so that the words which depend on them are counted more, and kept. */
  List<Guess> guess(String word, double knownWordOdds) {
    boolean restoreAccents = word.chars().allMatch(letter -> letter == plain(letter));
    Map<List<String>, Double> sums = new LinkedHashMap<>();
    for (GraphoneSearch.Path path :
        GraphoneSearch.paths(
            word, letter -> choices(letter, restoreAccents), ngrams, MARGIN_NATS)) {
      List<String> phones = new ArrayList<>();
      var spelling = new StringBuilder();
      path.inOrder()
          .mapToObj(graphones::get)
          .forEach(
              graphone -> {
                phones.addAll(graphone.phones());
                spelling.append(graphone.letter());
              });
      double odds =
          !word.contentEquals(spelling)
              ? ACCENTS_LEFT_OUT
              : ngrams.has(path.graphones) ? knownWordOdds : 1;
      if (!phones.isEmpty()) {
        sums.merge(phones, path.logProbability + Math.log(odds), IpaG2pModel::logSum);
      }
    }
    return sums.entrySet().stream()
        .map(entry -> new Guess(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparingDouble(Guess::logProbability).reversed())
        .toList();
  }

  /** The content of a model file. */
  public byte[] toBytes() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new DataOutputStream(new GZIPOutputStream(bytes))) {
      out.writeUTF(MAGIC);
      out.writeInt(VERSION);
      out.writeInt(graphones.size());
      for (Graphone graphone : graphones) {
        out.writeChar(graphone.letter());
        out.writeUTF(String.join(" ", graphone.phones()));
      }
      ngrams.write(out);
    }
    return bytes.toByteArray();
  }

  /** Reads what {@link #toBytes} wrote. The whole is checked against its checksum first. */
  public static IpaG2pModel of(byte[] file) throws IOException {
    DataInputStream in;
    try (var unzipped = new GZIPInputStream(new ByteArrayInputStream(file))) {
      in = new DataInputStream(new ByteArrayInputStream(unzipped.readAllBytes()));
    }
    if (!in.readUTF().equals(MAGIC) || in.readInt() != VERSION) {
      throw new IOException("not version " + VERSION + " of the format");
    }
    List<Graphone> graphones = new ArrayList<>();
    for (int n = in.readInt(); n > 0; n--) {
      char letter = in.readChar();
      String phones = in.readUTF();
      graphones.add(
          new Graphone(letter, phones.isEmpty() ? List.of() : List.of(phones.split(" ", -1))));
    }
    return new IpaG2pModel(graphones, PrunedNgramModel.read(in));
  }

  private int[] choices(int letter, boolean restoreAccents) {
    int[] exact = restoreAccents ? null : byLetter.get(letter);
    return exact != null ? exact : byPlainLetter.getOrDefault(plain(letter), new int[0]);
  }

  private static int plain(int letter) {
    return letter < 128
        ? letter
        : Normalizer.normalize(String.valueOf((char) letter), Normalizer.Form.NFD).charAt(0);
  }

  private static double logSum(double a, double b) {
    return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
  }

  private static int[] concat(int[] first, int[] second) {
    return IntStream.concat(IntStream.of(first), IntStream.of(second)).toArray();
  }
}
