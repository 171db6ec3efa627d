package org.earmark.spotter;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.earmark.spotter.train.SpotterLearner;

/** Fits a {@link SpotterModel} to keywords whose occurrences are known. */
public final class SpotterTrainer {
  private SpotterTrainer() {}

  /** Learns on two keywords in three, and chooses weights on the third. Reports as it goes. */
  public static SpotterModel train(List<Examples> keywords, Consumer<String> report) {
    return train(keywords, List.of(), report);
  }

  /** The same, with keywords of other speech for the verifier's hidden layers to learn from. */
  public static SpotterModel train(
      List<Examples> keywords, List<Examples> forVerifier, Consumer<String> report) {
    List<SpotterName> names =
        SpotterName.toFit().stream().filter(name -> !name.needsBaselines()).toList();
    return new SpotterModel(
        new SpotterLearner(keywords, report).fit(names, Optional.empty(), forVerifier));
  }
}
