package org.earmark.spotter;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.earmark.spotter.model.SpotterModelFormat;
import org.earmark.spotter.model.SpotterParameters;
import org.earmark.spotter.text.TextCalibration;

/** The durations, confusions, weights and calibrations that were learned for one network. */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class SpotterModel {

  private final SpotterParameters parameters;

  SpotterModel(SpotterParameters parameters) {
    this.parameters = parameters;
  }

  /** Reads {@link #toText}, or throws {@link IllegalArgumentException} with the cause. */
  public static SpotterModel parse(String text) {
    SpotterModel model = new SpotterModel(SpotterModelFormat.parse(text));
    model.spotter();
    return model;
  }

  /** The model as the text of a properties file. */
  public String toText() {
    return SpotterModelFormat.of(parameters);
  }

  /** The default spotter. */
  public Spotter spotter() {
    return parameters.spotter(SpotterName.DEFAULT, Optional.empty());
  }

  /**
   * Returns the named spotter. The supplier is called only if that spotter needs the baseline
   * models.
   */
  public Spotter spotter(SpotterName name, Supplier<Baselines> baselines) {
    return name.needsBaselines()
        ? baselines.get().spotter(name)
        : parameters.spotter(name, Optional.empty());
  }

  /** The phonemes whose columns a spotter that reranks will read for a keyword. */
  public Set<Phoneme> columns(Pronunciation keyword) {
    Set<Phoneme> columns = EnumSet.of(Phoneme.SIL);
    for (Phoneme phoneme : keyword.phonemes()) {
      columns.add(phoneme);
      columns.addAll(parameters.statistics().confusions().of(phoneme).substitutes().keySet());
    }
    return columns;
  }

  /**
   * Explains the default spotter's score for a keyword inside a span. Empty if the span is too
   * short for the keyword.
   */
  public Optional<Reasons> explain(Speech speech, Pronunciation keyword, FrameSpan span) {
    return parameters.explain(speech, keyword, span);
  }

  /**
   * How a transcript moves this network's confidences, if that was fitted.
   *
   * @hidden
   */
  @Internal
  public Optional<TextCalibration> textCalibration() {
    return parameters.text();
  }
}
