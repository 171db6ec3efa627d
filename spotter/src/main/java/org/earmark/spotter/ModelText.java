package org.earmark.spotter;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.IntStream;

/** A {@link SpotterModel} as a properties file. A feature function that it omits gets no weight. */
final class ModelText {
  private static final String FORMAT = "1";
  private static final String VERIFIER = "verifier.";

  private final Properties values = new Properties();

  private ModelText(String text) {
    try {
      values.load(new StringReader(text));
    } catch (IOException e) {
      throw new IllegalStateException("a string could not be read", e);
    }
  }

  static String of(SpotterModel model) {
    var text = new StringBuilder("# Written by earmark train.\nformat = " + FORMAT + "\n");
    for (SpotterName name : SpotterName.toFit()) {
      Weights w = model.weights.get(name.key());
      for (Feature feature : Feature.values()) {
        if (w != null && w.of(feature) != 0) {
          text.append(line(name.key() + ".weight." + feature.key(), w.of(feature)));
        }
      }
      Calibration calibration = model.calibrations.get(name.key());
      if (calibration != null) {
        text.append(line(name.key() + ".calibration", calibration.numbers()));
      }
    }
    model
        .habits
        .durations()
        .spreads()
        .forEach(
            (p, spread) -> text.append(line("duration." + p, spread.mean(), spread.deviation())));
    model
        .habits
        .confusions()
        .habits()
        .forEach(
            (p, habit) -> {
              text.append(line("deletion." + p, habit.dropRate()));
              habit
                  .substitutes()
                  .forEach((q, share) -> text.append(line("confusion." + p + "." + q, share)));
            });
    model.verifier.ifPresent(verifier -> text.append(of(verifier)));
    return text.toString();
  }

  private static String of(Verifier verifier) {
    var text = new StringBuilder();
    List<String> names = Verifier.rowNames();
    for (int row = 0; row < names.size(); row++) {
      text.append(line(VERIFIER + names.get(row), doubles(verifier.weights[row])));
      if (row < Verifier.CLUES) {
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
    return VERIFIER + (n < Verifier.CLUES ? rowNames.get(n) + ".direct" : "offset");
  }

  static SpotterModel parse(String text) {
    var file = new ModelText(text);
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
    return new SpotterModel(file.habits(), weights, calibrations, file.verifier());
  }

  /** A clue that the file omits is not read. */
  private Optional<Verifier> verifier() {
    List<String> names = Verifier.rowNames();
    if (!values.containsKey(VERIFIER + names.get(Verifier.OUTPUT))) {
      return Optional.empty();
    }
    float[][] weights = Verifier.newRows();
    for (int row = 0; row < names.size(); row++) {
      weights[row] = floats(VERIFIER + names.get(row), Verifier.WIDTH);
    }
    for (int n = 0; n < weights[Verifier.DIRECT].length; n++) {
      weights[Verifier.DIRECT][n] = floats(directKey(names, n), 1)[0];
    }
    return Optional.of(
        new Verifier(
            weights,
            names.stream()
                .limit(Verifier.CLUES)
                .map(name -> floats(VERIFIER + name + ".scale", 2))
                .toArray(float[][]::new)));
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

  private Habits habits() {
    Map<Phoneme, Durations.Spread> spreads = new EnumMap<>(Phoneme.class);
    Map<Phoneme, Confusions.Habit> habits = new EnumMap<>(Phoneme.class);
    for (Phoneme p : Phoneme.ALL) {
      numbers("duration." + p, 2)
          .ifPresent(pair -> spreads.put(p, new Durations.Spread(pair[0], pair[1])));
      Map<Phoneme, Double> substitutes = new EnumMap<>(Phoneme.class);
      for (Phoneme q : Phoneme.ALL) {
        numbers("confusion." + p + "." + q, 1).ifPresent(share -> substitutes.put(q, share[0]));
      }
      numbers("deletion." + p, 1)
          .ifPresent(rate -> habits.put(p, new Confusions.Habit(rate[0], substitutes)));
    }
    return new Habits(new Durations(spreads), new Confusions(habits));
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
