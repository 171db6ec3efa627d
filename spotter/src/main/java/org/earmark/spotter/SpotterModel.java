package org.earmark.spotter;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;

/** Durations, weights and calibrations: all that is learned for one network's confidences. */
public final class SpotterModel {
  /** Max-alignment over all feature functions. The default. */
  public static final String LEARNED = "learned";

  /** Max-alignment over the journal paper's seven feature functions. */
  static final String JOURNAL = "journal";

  /** The fast pass alone. */
  static final String SFR = "sfr";

  public static final List<String> SPOTTERS = List.of(LEARNED, JOURNAL, SFR);

  private static final String FORMAT = "1";

  private final Durations durations;
  private final Map<String, double[]> weights;
  private final Map<String, Calibration> calibrations;

  SpotterModel(
      Durations durations, Map<String, double[]> weights, Map<String, Calibration> calibrations) {
    this.durations = durations;
    this.weights = weights;
    this.calibrations = calibrations;
  }

  /** One of {@link #SPOTTERS}. */
  public Spotter spotter(String name) {
    Calibration calibration = calibrations.get(name);
    if (calibration == null) {
      throw new IllegalArgumentException(
          "there is no spotter '" + name + "': choose from " + String.join(", ", SPOTTERS));
    }
    double[] w = weights.get(name);
    return candidate -> {
      FastPass.Match match = candidate.match();
      Optional<Alignment> alignment =
          w == null
              ? Optional.of(Alignment.even(candidate.keyword(), match.span(), match.score()))
              : candidate.align(durations, w);
      return alignment.map(
          best ->
              new Spotter.Detection(
                  best.words(),
                  calibration.probability(
                      best.score(), best.keyword(), candidate.speech().doubt())));
    };
  }

  /**
   * How the default spotter sees a keyword inside a span. Empty if the span is too short for it.
   */
  public Optional<Reasons> explain(Speech speech, Pronunciation keyword, FrameSpan span) {
    if (span.length() < keyword.length()) {
      return Optional.empty();
    }
    double[] w = Objects.requireNonNull(weights.get(LEARNED));
    var features = new FeatureFunctions(speech, keyword, durations, span);
    Alignment best = MaxAlignment.search(features, keyword, w, span, span.middle()).orElseThrow();
    double[] phi = features.of(best.phonemes());
    Map<String, Double> shares = new LinkedHashMap<>();
    for (Feature feature : Feature.values()) {
      shares.put(feature.key(), w[feature.index()] * phi[feature.index()]);
    }
    double confidence =
        Objects.requireNonNull(calibrations.get(LEARNED))
            .probability(best.score(), keyword, speech.doubt());
    return Optional.of(new Reasons(best.phonemes(), shares, confidence));
  }

  /** The model as the text of a properties file, which {@link #parse} reads. */
  public String toText() {
    var text = new StringBuilder("# Written by earmark train.\nformat = " + FORMAT + "\n");
    for (String name : SPOTTERS) {
      double[] w = weights.get(name);
      for (Feature feature : Feature.values()) {
        if (w != null && w[feature.index()] != 0) {
          text.append(line(name + ".weight." + feature.key(), w[feature.index()]));
        }
      }
      Calibration calibration = Objects.requireNonNull(calibrations.get(name));
      text.append(line(name + ".calibration", calibration.coefficients()));
    }
    durations
        .spreads()
        .forEach(
            (p, spread) -> text.append(line("duration." + p, spread.mean(), spread.deviation())));
    return text.toString();
  }

  /** Reads {@link #toText}. A feature function that the text does not name gets no weight. */
  public static SpotterModel parse(String text) {
    var values = new Properties();
    try {
      values.load(new StringReader(text));
    } catch (IOException e) {
      throw new IllegalStateException("a string could not be read", e);
    }
    String format = values.getProperty("format", "missing").strip();
    if (!format.equals(FORMAT)) {
      throw new IllegalArgumentException(
          "its format is " + format + ", and this Earmark reads format " + FORMAT);
    }
    Map<String, double[]> weights = new HashMap<>();
    for (String name : List.of(LEARNED, JOURNAL)) {
      double[] w = new double[Feature.COUNT];
      for (Feature feature : Feature.values()) {
        String key = name + ".weight." + feature.key();
        w[feature.index()] = values.containsKey(key) ? numbers(values, key, 1)[0] : 0;
      }
      weights.put(name, w);
    }
    Map<String, Calibration> calibrations = new HashMap<>();
    for (String name : SPOTTERS) {
      calibrations.put(
          name, new Calibration(numbers(values, name + ".calibration", Calibration.TERMS)));
    }
    Map<Phoneme, Durations.Spread> spreads = new EnumMap<>(Phoneme.class);
    for (Phoneme phoneme : Phoneme.ALL) {
      if (values.containsKey("duration." + phoneme)) {
        double[] pair = numbers(values, "duration." + phoneme, 2);
        spreads.put(phoneme, new Durations.Spread(pair[0], pair[1]));
      }
    }
    return new SpotterModel(new Durations(spreads), weights, calibrations);
  }

  private static String line(String key, double... numbers) {
    return Arrays.stream(numbers)
        .mapToObj(number -> String.format(Locale.ROOT, "%.6g", number))
        .collect(joining(" ", key + " = ", "\n"));
  }

  private static double[] numbers(Properties values, String key, int count) {
    String text = values.getProperty(key, "").strip();
    String problem = key + " must be " + count + " number(s), not '" + text + "'";
    double[] numbers;
    try {
      numbers = Arrays.stream(text.split("\\s+")).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(problem, e);
    }
    if (numbers.length != count || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(problem);
    }
    return numbers;
  }
}
