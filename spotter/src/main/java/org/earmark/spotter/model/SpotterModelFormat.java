package org.earmark.spotter.model;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.SpotterName;
import org.earmark.spotter.confidence.Calibration;
import org.earmark.spotter.confidence.Verifier;
import org.earmark.spotter.scoring.Confusions;
import org.earmark.spotter.scoring.Durations;
import org.earmark.spotter.scoring.Feature;
import org.earmark.spotter.scoring.PhonemeStatistics;
import org.earmark.spotter.scoring.Weights;
import org.earmark.spotter.text.TextCalibration;

/**
 * A {@link SpotterParameters} as a properties file. A weight that the file omits is zero, so a key
 * that is not known is refused: a misspelt one would otherwise change results silently.
 */
public final class SpotterModelFormat {
  private static final String FORMAT = "1";
  private static final String VERIFIER = "verifier.";

  private final Properties values = new Properties();
  private final Set<String> knownKeys = new HashSet<>(Set.of("format"));

  private SpotterModelFormat(String text) {
    try {
      values.load(new StringReader(text));
    } catch (IOException e) {
      throw new IllegalStateException("a string could not be read", e);
    }
  }

  public static String of(SpotterParameters model) {
    var text = new StringBuilder("# Written by earmark train.\nformat = " + FORMAT + "\n");
    for (SpotterName name : SpotterName.toFit()) {
      Weights w = model.weights().get(name.key());
      for (Feature feature : Feature.values()) {
        if (w != null && w.of(feature) != 0) {
          text.append(line(name.key() + ".weight." + feature.key(), w.of(feature)));
        }
      }
      Calibration calibration = model.calibrations().get(name.key());
      if (calibration != null) {
        text.append(line(name.key() + ".calibration", calibration.numbers()));
      }
    }
    model
        .statistics()
        .durations()
        .gaussians()
        .forEach(
            (p, gaussian) ->
                text.append(line("duration." + p, gaussian.mean(), gaussian.deviation())));
    model
        .statistics()
        .confusions()
        .rates()
        .forEach(
            (p, phonemeRates) -> {
              text.append(line("deletion." + p, phonemeRates.deletionRate()));
              phonemeRates
                  .substitutes()
                  .forEach((q, share) -> text.append(line("confusion." + p + "." + q, share)));
            });
    model.verifier().ifPresent(verifier -> text.append(of(verifier)));
    model.text().ifPresent(calibration -> text.append(calibration.toText()));
    return text.toString();
  }

  private static String of(Verifier verifier) {
    var text = new StringBuilder();
    List<String> names = Verifier.rowNames();
    for (int row = 0; row < names.size(); row++) {
      text.append(line(VERIFIER + names.get(row), doubles(verifier.weights[row])));
      if (row < Verifier.INPUTS) {
        text.append(line(VERIFIER + names.get(row) + ".scale", doubles(verifier.scales[row])));
      }
    }
    float[] direct = verifier.weights[Verifier.DIRECT];
    for (int n = 0; n < direct.length; n++) {
      text.append(line(directKey(names, n), direct[n]));
    }
    return text.toString();
  }

  private static String directKey(List<String> rowNames, int n) {
    return VERIFIER + (n < Verifier.INPUTS ? rowNames.get(n) + ".direct" : "offset");
  }

  public static SpotterParameters parse(String text) {
    var file = new SpotterModelFormat(text);
    String format = file.values.getProperty("format", "missing").strip();
    if (!format.equals(FORMAT)) {
      throw new IllegalArgumentException(
          "its format is " + format + ", and this Earmark reads format " + FORMAT);
    }
    Map<String, Weights> weights = new HashMap<>();
    Map<String, Calibration> calibrations = new HashMap<>();
    for (SpotterName name : SpotterName.toFit()) {
      file.numbers(name.key() + ".calibration")
          .ifPresent(numbers -> calibrations.put(name.key(), Calibration.of(numbers)));
      double[] w = new double[Feature.COUNT];
      for (Feature feature : Feature.values()) {
        w[feature.index()] =
            file.numbers(name.key() + ".weight." + feature.key(), 1).map(n -> n[0]).orElse(0.0);
      }
      if (Arrays.stream(w).anyMatch(weight -> weight != 0)) {
        weights.put(name.key(), new Weights(w, name.method != SpotterName.Method.WORKSHOP));
      }
    }
    var parameters =
        new SpotterParameters(
            file.statistics(),
            weights,
            calibrations,
            file.verifier(),
            TextCalibration.read(key -> file.numbers(key, 1).map(n -> n[0]).orElse(0.0)));
    for (String key : new TreeSet<>(file.values.stringPropertyNames())) {
      if (!file.knownKeys.contains(key)) {
        throw new IllegalArgumentException(
            "it has the key '" + key + "', which this Earmark does not know");
      }
    }
    return parameters;
  }

  /** Reads the verifier, if the file has one. A feature that the file omits has zero weight. */
  private Optional<Verifier> verifier() {
    List<String> names = Verifier.rowNames();

    float[][] weights = Verifier.newRows();
    for (int row = 0; row < names.size(); row++) {
      weights[row] = floats(VERIFIER + names.get(row), Verifier.WIDTH);
    }
    for (int n = 0; n < weights[Verifier.DIRECT].length; n++) {
      weights[Verifier.DIRECT][n] = floats(directKey(names, n), 1)[0];
    }
    float[][] scales =
        names.stream()
            .limit(Verifier.INPUTS)
            .map(name -> floats(VERIFIER + name + ".scale", 2))
            .toArray(float[][]::new);
    return values.containsKey(VERIFIER + names.get(Verifier.OUTPUT))
        ? Optional.of(new Verifier(weights, scales))
        : Optional.empty();
  }

  private float[] floats(String key, int count) {
    double[] numbers = numbers(key, count).orElse(new double[count]);
    float[] floats = new float[count];
    for (int i = 0; i < count; i++) {
      floats[i] = (float) numbers[i];
    }
    return floats;
  }

  private static double[] doubles(float[] floats) {
    return IntStream.range(0, floats.length).mapToDouble(i -> floats[i]).toArray();
  }

  private PhonemeStatistics statistics() {
    Map<Phoneme, Durations.Gaussian> gaussians = new EnumMap<>(Phoneme.class);
    Map<Phoneme, Confusions.Rates> rates = new EnumMap<>(Phoneme.class);
    for (Phoneme p : Phoneme.ALL) {
      numbers("duration." + p, 2)
          .ifPresent(pair -> gaussians.put(p, new Durations.Gaussian(pair[0], pair[1])));
      Map<Phoneme, Double> substitutes = new EnumMap<>(Phoneme.class);
      for (Phoneme q : Phoneme.ALL) {
        numbers("confusion." + p + "." + q, 1).ifPresent(share -> substitutes.put(q, share[0]));
      }
      numbers("deletion." + p, 1)
          .ifPresent(rate -> rates.put(p, new Confusions.Rates(rate[0], substitutes)));
    }
    return new PhonemeStatistics(new Durations(gaussians), new Confusions(rates));
  }

  private Optional<double[]> numbers(String key, int count) {
    Optional<double[]> numbers = numbers(key);
    if (numbers.isPresent() && numbers.get().length != count) {
      throw new IllegalArgumentException(
          key + " must be " + count + " number(s), not '" + values.get(key) + "'");
    }
    return numbers;
  }

  private Optional<double[]> numbers(String key) {
    knownKeys.add(key);
    String text = values.getProperty(key);
    if (text == null) {
      return Optional.empty();
    }
    String problem = key + " must be numbers, not '" + text + "'";
    try {
      double[] numbers =
          Arrays.stream(text.strip().replace('\t', ' ').split(" "))
              .filter(s -> !s.isEmpty())
              .mapToDouble(Double::parseDouble)
              .toArray();
      if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
        throw new IllegalArgumentException(problem);
      }
      return Optional.of(numbers);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(problem, e);
    }
  }

  private static String line(String key, double... numbers) {
    return Arrays.stream(numbers)
        .mapToObj(number -> String.format(Locale.ROOT, "%.6g", number))
        .collect(joining(" ", key + " = ", "\n"));
  }
}
