package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.earmark.search.train.LabelledIndex;
import org.earmark.search.train.ReferenceAlignment;
import org.earmark.spotter.confidence.LogisticRegression;
import org.earmark.spotter.confidence.QueryPrior;

/** The program behind {@code training/train-prior}: fits the {@link QueryPrior}. */
final class PriorTraining {
  /**
   * Three queries in five count as being for a keyword that is not said. With more, such queries
   * get fewer false hits, but the calibration error of training keywords passes 0.05.
   */
  private static final int UNSAID_WEIGHT = 3;

  private static final int SAID_WEIGHT = 2;

  /** An archive gives many more hits than real speech, and they are near copies of each other. */
  private static final int REAL_SPEECH_WEIGHT = 3;

  private PriorTraining() {}

  /**
   * Takes the file to write; the index that the synthetic archives were made from; those archives,
   * with commas; sets after the first pass; and sets after the second. To leave out a fold of the
   * speakers, it also takes its number, and {@link FoldTraining}'s folders for both passes.
   */
  public static void main(String[] args) throws IOException {
    Files.writeString(
        Path.of(args[0]), "# Written by training/train-prior.\n" + fit(examples(args)).toText());
  }

  static QueryPrior fit(List<PriorExamples.Example> examples) {
    List<LogisticRegression.Case> cases = new ArrayList<>();
    for (PriorExamples.Example example : examples) {
      QueryPrior.Evidence evidence = example.evidence();
      int copies =
          (example.said() ? SAID_WEIGHT : UNSAID_WEIGHT)
              * (example.synthetic() ? 1 : REAL_SPEECH_WEIGHT);
      example
          .hits()
          .forEach(
              hit ->
                  hit.right()
                      .ifPresent(
                          right ->
                              cases.addAll(
                                  Collections.nCopies(
                                      copies, evidence.caseOf(hit.confidence(), right)))));
    }
    return QueryPrior.fit(cases);
  }

  static List<PriorExamples.Example> examples(String[] args) throws IOException {
    var truth = new SyntheticArchive(Path.of(args[1]));
    try (var opener = new OpenSets()) {
      List<OpenSets.OpenSet> first = opener.open(args[3], /* withPhonemes= */ false);
      List<OpenSets.OpenSet> second = opener.open(args[4], /* withPhonemes= */ false);
      List<LabelledIndex> firstPass = speechOf(first, args, 6);
      List<LabelledIndex> archives = new ArrayList<>();
      for (String folder : args[2].split(",", -1)) {
        archives.add(
            new LabelledIndex(
                    opener.snapshot(Path.of(folder)), new ReferenceAlignment(Map.of(), Map.of()))
                .withSpotter(firstPass.get(0).snapshot().spotter()));
      }
      var examples = new PriorExamples(OpenSets.keywordsOf(first));
      examples.add(firstPass, truth, archives);
      examples.add(speechOf(second, args, 7), truth, List.of());
      return examples.all;
    }
  }

  private static List<LabelledIndex> speechOf(
      List<OpenSets.OpenSet> sets, String[] args, int modelsAt) throws IOException {
    List<LabelledIndex> speech = new ArrayList<>();
    for (OpenSets.OpenSet set : sets) {
      if (args.length <= modelsAt) {
        speech.add(set.index());
      } else {
        int fold = Integer.parseInt(args[5]);
        speech.add(
            set.index()
                .only(Folds.fold(set.index().snapshot(), fold).negate())
                .withSpotter(FoldTraining.spotter(Path.of(args[modelsAt]), fold)));
      }
    }
    return speech;
  }
}
