package org.earmark.language.g2p;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Prunes a Kneser-Ney model. An n-gram stays if it adds enough to the log-likelihood of the corpus,
 * over what the shorter n-grams that stay give. The count of one that goes is left to back-off.
 */
final class NgramPruner {
  /** A context that stays: the token that extends its parent, and the n-grams that stay. */
  private static final class Node {
    final int token;
    final int total;
    final List<Integer> followers = new ArrayList<>();
    final List<Integer> counts = new ArrayList<>();
    final List<Node> children = new ArrayList<>();

    Node(int token, int total) {
      this.token = token;
      this.total = total;
    }
  }

  private NgramPruner() {}

  /**
   * The result numbers the tokens in order of their first occurrence in the model's corpus.
   *
   * @param minGain in nats. Every unigram stays
   */
  static PrunedNgramModel prune(KneserNeyModel model, double[][] discounts, double minGain) {
    double uniform = 1.0 / model.root().followers.length;
    List<Node> nodes = new ArrayList<>(List.of(prune(model.root(), -1, token -> uniform, minGain)));
    for (int n = 0; n < nodes.size(); n++) {
      nodes.addAll(nodes.get(n).children);
    }
    return new PrunedNgramModel(
        discounts,
        new int[][] {
          nodes.stream().mapToInt(node -> Math.max(node.token, 0)).toArray(),
          nodes.stream().mapToInt(node -> node.total).toArray(),
          nodes.stream().mapToInt(node -> node.children.size()).toArray(),
          nodes.stream().mapToInt(node -> node.followers.size()).toArray(),
          nodes.stream().flatMap(node -> node.followers.stream()).mapToInt(n -> n).toArray(),
          nodes.stream().flatMap(node -> node.counts.stream()).mapToInt(n -> n).toArray()
        });
  }

  /** The token is negative at the root. */
  private static Node prune(
      KneserNeyModel.Context context, int token, IntToDoubleFunction shorter, double minGain) {
    var node = new Node(token, context.total);
    int[] frequencies = context.frequencies();
    double[] lower = Arrays.stream(context.followers).mapToDouble(shorter).toArray();
    double[] kept = new double[lower.length];
    double backOff = context.total;
    for (int i = 0; i < kept.length; i++) {
      double own = context.counts[i] - context.discount(context.counts[i]);
      double ratio = (own / lower[i] + context.backOffMass) / context.total;
      if (token < 0 || frequencies[i] * Math.log(ratio) >= minGain) {
        node.followers.add(context.followers[i]);
        node.counts.add(context.counts[i]);
        kept[i] = own;
        backOff -= own;
      }
    }
    double[] probabilities = new double[kept.length];
    boolean canGain = false;
    for (int i = 0; i < kept.length; i++) {
      probabilities[i] = (kept[i] + backOff * lower[i]) / context.total;
      canGain |= -frequencies[i] * Math.log(probabilities[i]) >= minGain;
    }
    for (int before : canGain ? context.predecessors() : new int[0]) {
      Node child =
          prune(
              context.extend(before),
              before,
              next -> probabilities[Arrays.binarySearch(context.followers, next)],
              minGain);
      if (!child.followers.isEmpty() || !child.children.isEmpty()) {
        node.children.add(child);
      }
    }
    return node;
  }
}
