package org.earmark.search.train;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.earmark.language.analysis.Languages;
import org.earmark.search.execution.GeneralWeights;
import org.earmark.search.text.HitEvidence;
import org.earmark.search.text.HitFeatures;
import org.earmark.search.text.LanguageWeights;
import org.earmark.spotter.confidence.LogisticRegression;
import org.earmark.spotter.confidence.QueryPrior;

/** The program behind {@code training/train-languages}: fits the {@link LanguageWeights}. */
public final class LanguageTraining {
  /** The labels and the prior's correction depend on the weights, so the fit is repeated. */
  private static final int ROUNDS = 3;

  private static final double RIDGE = 0.5;

  /** The release is measured on these, so nothing may be fitted on them. */
  private static final Set<String> RESERVED_LANGUAGES = Set.of("fr", "it");

  private LanguageTraining() {}

  /**
   * Takes the weights' file, a folder for the weights that leave out each language, and then for
   * each language its code, its set and a transcribed index of it.
   */
  public static void main(String[] args) throws IOException {
    write(collect(List.of(args).subList(2, args.length)), Path.of(args[0]), Path.of(args[1]));
  }

  static void write(List<LanguageQuery> queries, Path file, Path folder) throws IOException {
    String heading = "# Written by training/train-languages.\n";
    Files.writeString(file, heading + fit(queries).toText());
    Files.createDirectories(folder);
    for (String language : queries.stream().map(LanguageQuery::language).distinct().toList()) {
      LanguageWeights others =
          fit(queries.stream().filter(query -> !query.language().equals(language)).toList());
      Files.writeString(
          folder.resolve("without-" + language + ".properties"), heading + others.toText());
      report(language, queries, others);
    }
  }

  static List<LanguageQuery> collect(List<String> triples) throws IOException {
    Set<String> reserved = new HashSet<>();
    for (int n = 0; n < triples.size(); n += 3) {
      if (RESERVED_LANGUAGES.contains(triples.get(n))) {
        throw new IllegalArgumentException(
            Languages.name(triples.get(n)) + " is kept for measuring releases");
      }
      reserved.addAll(LanguageExamples.keywordsOf(Path.of(triples.get(n + 1))));
    }
    List<LanguageExamples> sets = new ArrayList<>();
    for (int n = 0; n < triples.size(); n += 3) {
      sets.add(
          new LanguageExamples(
              triples.get(n), Path.of(triples.get(n + 1)), Path.of(triples.get(n + 2)), reserved));
    }
    List<String> all = sets.stream().flatMap(set -> set.keywords().stream()).distinct().toList();
    List<LanguageQuery> queries = new ArrayList<>();
    for (LanguageExamples set : sets) {
      queries.addAll(set.queries(all));
    }
    return queries;
  }

  /**
   * Fits so that the confidences are calibrated as users see them, after the prior's correction.
   */
  static LanguageWeights fit(List<LanguageQuery> queries) {
    Map<HitEvidence.Kind, double[]> byKind = new EnumMap<>(HitEvidence.Kind.class);
    for (HitEvidence.Kind kind : HitEvidence.Kind.values()) {
      ToDoubleFunction<LanguageQuery.Example> confidence = LanguageQuery.Example::rough;
      for (int round = 0; round < ROUNDS; round++) {
        List<LogisticRegression.Case> cases = new ArrayList<>();
        for (LanguageQuery query : queries) {
          if (query.kind() == kind) {
            cases.addAll(cases(query, query.judge(confidence)));
          }
        }
        double[] weights = LogisticRegression.fit(cases, HitFeatures.NAMES.size(), RIDGE);
        byKind.put(kind, weights);
        confidence =
            hit -> LogisticRegression.sigmoid(LogisticRegression.dot(weights, hit.features()));
      }
    }
    return new LanguageWeights(byKind);
  }

  /** The prior scales and shifts the log-odds, which is to scale the terms and to add an offset. */
  private static List<LogisticRegression.Case> cases(
      LanguageQuery query, List<LanguageQuery.Judged> hits) {
    DoubleUnaryOperator correction = correction(query, hits);
    double shift = LogisticRegression.logOdds(correction.applyAsDouble(0.5));
    double scale =
        shift
            - LogisticRegression.logOdds(correction.applyAsDouble(LogisticRegression.sigmoid(-1)));
    return hits.stream()
        .map(
            hit ->
                new LogisticRegression.Case(
                    DoubleStream.of(hit.hit().features()).map(term -> scale * term).toArray(),
                    shift,
                    hit.right()))
        .toList();
  }

  private static DoubleUnaryOperator correction(
      LanguageQuery query, List<LanguageQuery.Judged> hits) {
    return GeneralWeights.prior()
        .correction(
            QueryPrior.Evidence.of(
                query.frames(), hits.stream().map(LanguageQuery.Judged::confidence)));
  }

  /**
   * Prints how many hits from 0.1 on the weights expect to be right in a language, and how many
   * are.
   */
  private static void report(
      String language, List<LanguageQuery> queries, LanguageWeights weights) {
    for (HitEvidence.Kind kind : HitEvidence.Kind.values()) {
      double expected = 0;
      int right = 0;
      for (LanguageQuery query :
          queries.stream()
              .filter(next -> next.kind() == kind && next.language().equals(language))
              .toList()) {
        List<LanguageQuery.Judged> hits =
            query.judge(hit -> weights.confidence(kind, hit.features()));
        DoubleUnaryOperator correction = correction(query, hits);
        for (LanguageQuery.Judged hit : hits) {
          double confidence = correction.applyAsDouble(hit.confidence());
          expected += confidence >= 0.1 ? confidence : 0;
          right += confidence >= 0.1 && hit.right() ? 1 : 0;
        }
      }
      if (expected > 0) {
        System.out.printf(
            Locale.ROOT,
            "Without %s, by %s: %.0f right hits expected there, and %d found%n",
            language,
            kind,
            expected,
            right);
      }
    }
  }
}
