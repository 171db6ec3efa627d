package org.earmark.spotter;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.earmark.spotter.train.SpotterLearner;

/** Fits a {@link SpotterModel} to keywords whose occurrences are known. */
public final class SpotterTrainer {
  private SpotterTrainer() {}

  /**
   * Trains on two thirds of the keywords and selects weights on the remaining validation third,
   * reporting progress line by line.
   */
  public static SpotterModel train(List<Examples> keywords, Consumer<String> report) {
    return train(keywords, List.of(), report);
  }

  /** Trains a model, using keywords from a separate corpus for the verifier's hidden layers. */
  public static SpotterModel train(
      List<Examples> keywords, List<Examples> forVerifier, Consumer<String> report) {
    List<SpotterName> names =
        SpotterName.toFit().stream().filter(name -> !name.needsBaselines()).toList();
    return new SpotterModel(
        new SpotterLearner(keywords, report).fit(names, Optional.empty(), forVerifier));
  }
}
