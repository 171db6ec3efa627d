package org.earmark.search.execution;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Properties;
import java.util.function.ToDoubleFunction;
import org.earmark.language.files.BundledFiles;
import org.earmark.language.files.TextFiles;
import org.earmark.search.text.LanguageWeights;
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

  private static final class Foreign {
    static final LanguageWeights WEIGHTS = LanguageWeights.read(load("languages.properties"));
  }

  private GeneralWeights() {}

  /** For speech that is not English. */
  public static LanguageWeights languages() {
    return Foreign.WEIGHTS;
  }

  /** For a network that has no text calibration of its own. It was fitted to the embedded one. */
  static TextCalibration text() {
    return Text.WEIGHTS;
  }

  public static QueryPrior prior() {
    return Prior.WEIGHTS;
  }

  /** Reads one of the bundled files of weights. A weight that it lacks is 0. */
  public static ToDoubleFunction<String> load(String file) {
    var values = new Properties();
    try {
      // A measurement names weights that were fitted without its own speakers.
      String other = System.getProperty("earmark." + file, "");
      values.load(
          new StringReader(
              other.isEmpty()
                  ? new BundledFiles("/org/earmark/search/").text(file)
                  : TextFiles.read(Path.of(other))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return key -> Double.parseDouble(values.getProperty(key, "0"));
  }
}
