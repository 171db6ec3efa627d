package org.earmark.benchmarks;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.function.Predicate;
import org.earmark.indexer.Recording;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.search.SearchOptions;
import org.earmark.search.export.JsonAnswers;
import org.earmark.search.train.CandidateLabeller;
import org.earmark.search.train.KeywordSampler;
import org.earmark.search.train.LabelledIndex;
import org.earmark.spotter.confidence.QueryPrior;

/**
 * The last part of {@code benchmarks/cross-validate}. It searches each set once with each fold's
 * models, and keeps the hits of the speakers that those models have not heard.
 */
final class CrossValidation {
  private static final int HITS = 200;
  private static final int ABSENT_KEYWORDS = 200;

  private record Fold(LabelledIndex index, SearchOptions options, Predicate<Recording> heldOut) {}

  private CrossValidation() {}

  /**
   * Takes {@link FoldTraining}'s folder, the folder with {@code prior-FOLD.properties}, the sets,
   * and the folders of other sets, whose keywords are asked for where they are not said. It writes
   * each set's hits beside its index, for {@code earmark eval --hits}.
   */
  public static void main(String[] args) throws IOException {
    List<String> others = new ArrayList<>();
    for (String set : List.of(args).subList(3, args.length)) {
      others.addAll(KeywordSampler.keywordsOf(Files.readAllLines(Path.of(set, "queries.txt"))));
    }
    Collections.shuffle(others, new Random(0));
    var table =
        new Table(
            "Index",
            "ECE with absent words",
            "False hits from 0.5 on, for 100 absent words in an hour");
    try (var opener = new OpenSets()) {
      for (OpenSets.OpenSet set : opener.open(args[2], /* withPhonemes= */ false)) {
        List<Fold> folds = folds(set, Path.of(args[0]), Path.of(args[1]));
        var labeller = new CandidateLabeller(set.index().reference());
        var all = new Calibrations();
        List<String> lines = new ArrayList<>();
        for (String keyword : set.keywords()) {
          Answer answer = search(folds, keyword, 0);
          lines.addAll(JsonAnswers.lines(answer));
          all.add(answer.hits(), labeller.labelHits(keyword, answer.hits()));
        }
        Files.write(Path.of(set.indexFolder() + ".jsonl"), lines);
        List<String> absent =
            others.stream()
                .distinct()
                .filter(keyword -> labeller.occurrences(keyword) == 0)
                .limit(ABSENT_KEYWORDS)
                .toList();
        int likelyBefore = all.likely();
        for (String keyword : absent) {
          List<Hit> hits = search(folds, keyword, 0.1).hits();
          all.add(hits, labeller.labelHits(keyword, hits));
        }
        double hours =
            set.index().snapshot().catalogue().recordings().stream()
                    .mapToDouble(Recording::seconds)
                    .sum()
                / 3600;
        table.row(
            set.indexFolder().getFileName().toString(),
            Table.fixed(all.error(), 3),
            Table.fixed(100.0 * (all.likely() - likelyBefore) / absent.size() / hours, 1));
      }
    }
    System.out.println(table);
  }

  private static List<Fold> folds(OpenSets.OpenSet set, Path spotters, Path priors)
      throws IOException {
    List<Fold> folds = new ArrayList<>();
    for (int fold = 0; fold < Folds.COUNT; fold++) {
      var weights = new Properties();
      weights.load(
          new StringReader(Files.readString(priors.resolve("prior-" + fold + ".properties"))));
      QueryPrior prior = QueryPrior.read(key -> Double.parseDouble(weights.getProperty(key, "0")));
      folds.add(
          new Fold(
              set.index().withSpotter(FoldTraining.spotter(spotters, fold)),
              SearchOptions.DEFAULTS.withLimit(HITS).withPrior(prior),
              Folds.fold(set.index().snapshot(), fold)));
    }
    return folds;
  }

  private static Answer search(List<Fold> folds, String keyword, double minConfidence)
      throws IOException {
    List<Hit> hits = new ArrayList<>();
    for (Fold fold : folds) {
      fold.index().search(keyword, fold.options().withMinConfidence(minConfidence)).hits().stream()
          .filter(hit -> fold.heldOut().test(hit.recording()))
          .forEach(hits::add);
    }
    hits.sort(Comparator.comparingDouble(hit -> -hit.confidence()));
    return new Answer(
        '"' + keyword + '"',
        List.of(),
        hits.subList(0, Math.min(HITS, hits.size())),
        false,
        false,
        List.of());
  }
}
