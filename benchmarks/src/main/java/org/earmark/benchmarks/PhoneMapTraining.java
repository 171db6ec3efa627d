package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.language.G2pModels;
import org.earmark.language.IpaPronouncer;
import org.earmark.language.ipa.PhoneMap;
import org.earmark.language.ipa.PhoneMap.Choice;
import org.earmark.language.text.LocalNormaliser;
import org.earmark.language.text.Orthography;
import org.earmark.search.Transcript;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;

/**
 * The program behind {@code training/train-phone-map}: learns what the network hears for each IPA
 * phone, by Viterbi training that starts from the articulatory table.
 */
final class PhoneMapTraining {
  private static final int ROUNDS = 3;

  /** The articulatory table counts as this many observations of each unit. */
  private static final double PRIOR_COUNT = 10;

  /** While aligning, a unit may be heard as any one phoneme, or as none, with this probability. */
  private static final double FLOOR = 0.005;

  private static final double MIN_PROBABILITY = 0.05;
  private static final float UNHEARD_CONFIDENCE = -10;

  private record Sentence(
      PhoneAligner aligner, List<PhoneAligner.Word> words, Set<String> keywords) {}

  private final PhoneMap prior = PhoneMap.articulatory();
  private final List<Sentence> sentences = new ArrayList<>();
  private Map<String, Map<List<Phoneme>, Double>> counts = new TreeMap<>();

  private PhoneMapTraining() {}

  /** Takes the file to write, and then each set's folder, named by its language, and its index. */
  public static void main(String[] args) throws IOException {
    var training = new PhoneMapTraining();
    try (var sets = new OpenSets()) {
      for (int i = 1; i + 1 < args.length; i += 2) {
        training.read(Path.of(args[i]), sets.snapshot(Path.of(args[i + 1])));
      }
    }
    for (int round = 0; round < ROUNDS; round++) {
      training.realign();
    }
    Files.writeString(Path.of(args[0]), training.toText());
  }

  private void read(Path set, Snapshot index) throws IOException {
    String language = set.getFileName().toString();
    var pronouncer = new IpaPronouncer(language, G2pModels.INSTALLED.of(language));
    Set<String> keywords =
        Set.copyOf(
            Files.readAllLines(set.resolve("queries.txt")).stream()
                .map(Orthography::letters)
                .toList());
    Map<String, String> ids = new HashMap<>();
    for (Recording recording : index.catalogue().recordings()) {
      ids.put(Transcript.nameOf(recording.name()), recording.id());
    }
    List<String> rows = Files.readAllLines(set.resolve("utterances.tsv"));
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split("\t", -1);
      var span = new FrameSpan(frame(cells[1]), frame(cells[2]));
      List<PhoneAligner.Word> words =
          LocalNormaliser.of(cells[4], language).stream()
              .flatMap(forms -> forms.stream().limit(1))
              .flatMap(form -> Arrays.stream(form.split(" ")))
              .map(
                  word ->
                      new PhoneAligner.Word(
                          word,
                          pronouncer.phones(word).stream()
                              .limit(2)
                              .map(guess -> prior.units(guess.phones()))
                              .toList()))
              .toList();
      float[][] confidences =
          confidences(index.utterancesIn(ids.getOrDefault(cells[0], ""), span), span);
      sentences.add(new Sentence(new PhoneAligner(confidences), words, keywords));
    }
  }

  private static int frame(String seconds) {
    return (int) Math.round(Double.parseDouble(seconds) * FrameSpan.FRAMES_PER_SECOND);
  }

  /** What no utterance covers is silence. */
  private static float[][] confidences(List<Utterance> utterances, FrameSpan span) {
    float[][] confidences = new float[Phoneme.ALL.size()][span.length()];
    for (int column = 0; column < confidences.length; column++) {
      Arrays.fill(confidences[column], column == Phoneme.SIL.column() ? 0 : UNHEARD_CONFIDENCE);
      for (Utterance utterance : utterances) {
        int end = Math.min(span.end(), utterance.span().end());
        for (int t = Math.max(span.start(), utterance.startFrame()); t < end; t++) {
          confidences[column][t - span.start()] =
              utterance.speech().confidences().confidence(column, t - utterance.startFrame());
        }
      }
    }
    return confidences;
  }

  /** The words that are kept for measuring are aligned, but not counted. */
  private void realign() {
    Map<String, List<Choice>> current = new HashMap<>();
    Map<String, Map<List<Phoneme>, Double>> next = new TreeMap<>();
    for (Sentence sentence : sentences) {
      for (PhoneAligner.Heard heard :
          sentence
              .aligner()
              .align(sentence.words(), unit -> current.computeIfAbsent(unit, this::choices))) {
        if (!sentence.keywords().contains(heard.word())) {
          next.computeIfAbsent(heard.unit(), unit -> new LinkedHashMap<>())
              .merge(heard.phonemes(), 1.0, Double::sum);
        }
      }
    }
    counts = next;
  }

  private List<Choice> choices(String unit) {
    Map<List<Phoneme>, Double> sums = new LinkedHashMap<>(counts.getOrDefault(unit, Map.of()));
    prior
        .choices(unit)
        .forEach(
            choice ->
                sums.merge(choice.phonemes(), PRIOR_COUNT * choice.probability(), Double::sum));
    double total = sums.values().stream().mapToDouble(Double::doubleValue).sum();
    Phoneme.ALL.forEach(
        phoneme ->
            sums.merge(
                phoneme == Phoneme.SIL ? List.of() : List.of(phoneme), FLOOR * total, Math::max));
    return sums.entrySet().stream()
        .map(entry -> new Choice(entry.getKey(), entry.getValue() / total))
        .sorted(Comparator.comparingDouble(Choice::probability).reversed())
        .toList();
  }

  private String toText() {
    var text =
        new StringBuilder(
            "# Written by training/train-phone-map. These lines replace those of phones.tsv.\n");
    for (String unit : counts.keySet()) {
      text.append(unit);
      for (Choice choice : choices(unit)) {
        if (choice.probability() >= MIN_PROBABILITY) {
          text.append('\t');
          choice.phonemes().forEach(phoneme -> text.append(phoneme).append(' '));
          text.append(String.format(Locale.ROOT, "%.2f", choice.probability()));
        }
      }
      text.append('\n');
    }
    return text.toString();
  }
}
