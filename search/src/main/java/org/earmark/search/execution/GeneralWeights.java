package org.earmark.search.execution;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Properties;
import java.util.function.ToDoubleFunction;
import org.earmark.language.files.BundledFiles;
import org.earmark.spotter.confidence.QueryPrior;
import org.earmark.spotter.text.TextCalibration;

/** The learned weights that belong to no one network. Each is loaded on first use. */
public final class GeneralWeights {
  private static final class Text {
    static final TextCalibration WEIGHTS =
        TextCalibration.read(load("text.properties")).orElse(TextCalibration.NONE);
  }

  private static final class Prior {
    static final QueryPrior WEIGHTS = QueryPrior.read(load("prior.properties"));
  }

  private GeneralWeights() {}

  /** For a network that has no text calibration of its own. It was fitted to the embedded one. */
  static TextCalibration text() {
    return Text.WEIGHTS;
  }

  public static QueryPrior prior() {
    return Prior.WEIGHTS;
  }

  private static ToDoubleFunction<String> load(String file) {
    var values = new Properties();
    try {
      values.load(new StringReader(new BundledFiles("/org/earmark/search/").text(file)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return key -> Double.parseDouble(values.getProperty(key, "0"));
  }
}
