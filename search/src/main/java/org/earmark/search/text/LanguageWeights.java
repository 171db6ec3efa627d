package org.earmark.search.text;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.earmark.spotter.confidence.LogisticRegression;

/**
 * A logistic regression over {@link HitFeatures} for each kind of evidence. All languages but
 * English share them.
 */
public final class LanguageWeights implements HitScorer {
  private final Map<HitEvidence.Kind, double[]> byKind;

  public LanguageWeights(Map<HitEvidence.Kind, double[]> byKind) {
    this.byKind = new EnumMap<>(byKind);
  }

  /** Reads the keys that {@link #toText} writes. */
  public static LanguageWeights read(ToDoubleFunction<String> values) {
    Map<HitEvidence.Kind, double[]> byKind = new EnumMap<>(HitEvidence.Kind.class);
    for (HitEvidence.Kind kind : HitEvidence.Kind.values()) {
      byKind.put(
          kind,
          HitFeatures.NAMES.stream()
              .map(name -> kind.key + "." + name)
              .mapToDouble(values)
              .toArray());
    }
    return new LanguageWeights(byKind);
  }

  @Override
  public double confidence(HitEvidence evidence) {
    return confidence(evidence.kind(), HitFeatures.of(evidence));
  }

  public double confidence(HitEvidence.Kind kind, double[] features) {
    return LogisticRegression.sigmoid(
        LogisticRegression.dot(Objects.requireNonNull(byKind.get(kind)), features));
  }

  /** As the lines of a properties file. A term that a kind never has is left out. */
  public String toText() {
    var text = new StringBuilder();
    byKind.forEach(
        (kind, weights) -> {
          for (int n = 0; n < weights.length; n++) {
            if (Math.abs(weights[n]) > 1e-9) {
              text.append(
                      String.format(
                          Locale.ROOT,
                          "%s.%s = %.6g",
                          kind.key,
                          HitFeatures.NAMES.get(n),
                          weights[n]))
                  .append('\n');
            }
          }
        });
    return text.toString();
  }
}
