package org.earmark.language.g2p;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A beam search for the graphones that spell a word, from its end to its start. */
final class GraphoneSearch {
  private static final int BEAM = 40;

  /** A sequence of graphones, and the logarithm of its joint probability. */
  static final class Path {
    final int[] graphones;
    final double logProbability;

    private Path(int[] graphones, double logProbability) {
      this.graphones = graphones;
      this.logProbability = logProbability;
    }

    /** The graphone of each letter of a finished path, first to last. */
    IntStream inOrder() {
      return IntStream.range(0, graphones.length - 2).map(i -> graphones[graphones.length - 2 - i]);
    }
  }

  private GraphoneSearch() {}

  /**
   * Returns the likeliest paths, best first.
   *
   * @param choices the graphones that a letter may stand for
   * @param margin a path that falls this many nats behind the best is dropped
   */
  static List<Path> paths(
      String word, IntFunction<int[]> choices, NgramModel ngrams, double margin) {
    List<Path> beam = List.of(new Path(new int[] {Graphones.WORD_BOUNDARY}, 0));
    for (int i = word.length() - 1; i >= 0; i--) {
      beam = extend(beam, choices.apply(word.charAt(i)), ngrams, margin);
    }
    return extend(beam, new int[] {Graphones.WORD_BOUNDARY}, ngrams, margin);
  }

  private static List<Path> extend(
      List<Path> beam, int[] choices, NgramModel ngrams, double margin) {
    List<Path> longer = new ArrayList<>();
    double floor = Double.NEGATIVE_INFINITY;
    for (Path path : beam) {
      if (path.logProbability < floor) {
        break;
      }
      NgramModel.Prediction next = ngrams.after(path.graphones);
      for (int graphone : choices) {
        double logProbability = path.logProbability + Math.log(next.probability(graphone));
        if (logProbability >= floor) {
          int[] graphones = Arrays.copyOf(path.graphones, path.graphones.length + 1);
          graphones[path.graphones.length] = graphone;
          longer.add(new Path(graphones, logProbability));
          floor = Math.max(floor, logProbability - margin);
        }
      }
    }
    double lowest = floor;
    longer.removeIf(path -> path.logProbability < lowest);
    longer.sort(Comparator.comparingDouble(path -> -path.logProbability));
    return longer.subList(0, Math.min(longer.size(), BEAM));
  }
}
