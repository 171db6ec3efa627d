package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.search.train.ExampleSampler;
import org.earmark.search.train.LabelledIndex;
import org.earmark.search.train.TextTraining;
import org.earmark.spotter.Examples;
import org.earmark.spotter.SpotterModel;
import org.earmark.spotter.model.SpotterModelFormat;
import org.earmark.spotter.train.SpotterLearner;

/**
 * The first part of {@code benchmarks/cross-validate}. For each half of the speakers, it fits the
 * default spotter, and the weights of text if there is any, to the other half.
 */
final class FoldTraining {
  private static final int KEYWORDS_PER_SET = 900;
  private static final int TEXT_KEYWORDS_PER_SET = 600;

  private FoldTraining() {}

  /** Takes the folder to write the models to, and the sets. All the indexes are of one network. */
  public static void main(String[] args) throws IOException {
    Path out = Files.createDirectories(Path.of(args[0]));
    try (var opener = new OpenSets()) {
      List<OpenSets.OpenSet> sets = opener.open(args[1], /* withPhonemes= */ true);
      for (int fold = 0; fold < Folds.COUNT; fold++) {
        if (!Files.exists(spotterFile(out, fold))) {
          Files.writeString(spotterFile(out, fold), fit(sets, fold));
        }
      }
    }
  }

  /** The model that has not heard a fold's speakers. */
  static SpotterModel spotter(Path folder, int fold) throws IOException {
    return SpotterModel.parse(Files.readString(spotterFile(folder, fold)));
  }

  private static Path spotterFile(Path folder, int fold) {
    return folder.resolve("spotter-" + fold + ".properties");
  }

  private static String fit(List<OpenSets.OpenSet> sets, int heldOut) throws IOException {
    Set<String> reserved = OpenSets.keywordsOf(sets);
    List<LabelledIndex> parts = new ArrayList<>();
    Map<Path, List<Examples>> sampled = new HashMap<>();
    List<Examples> examples = new ArrayList<>();
    for (OpenSets.OpenSet set : sets) {
      // A set that is named twice counts twice.
      if (!sampled.containsKey(set.indexFolder())) {
        LabelledIndex part = set.index().only(Folds.fold(set.index().snapshot(), heldOut).negate());
        parts.add(part);
        sampled.put(
            set.indexFolder(),
            new ExampleSampler(reserved, KEYWORDS_PER_SET)
                .sample(part.snapshot(), part.reference(), ExampleSampler.MAX_SPANS));
      }
      examples.addAll(sampled.get(set.indexFolder()));
    }
    IndexHeader header = sets.get(0).index().snapshot().header();
    SpotterModel shipped =
        header.otherSpotters().values().stream().findFirst().orElse(header.spotter());
    // The verifier's hidden layers were trained on other corpora, so they stay.
    String spotter =
        SpotterModelFormat.of(
            new SpotterLearner(examples, System.err::println)
                .refit(SpotterModelFormat.parse(shipped.toText()).verifier()));
    if (!sets.get(0).isTranscribed()) {
      return spotter;
    }
    var text = new TextTraining(reserved);
    for (LabelledIndex part : parts) {
      text.add(
          part.withSpotter(SpotterModel.parse(spotter)), part.snapshot(), TEXT_KEYWORDS_PER_SET);
    }
    return spotter + text.fit(System.err::println).toText();
  }
}
