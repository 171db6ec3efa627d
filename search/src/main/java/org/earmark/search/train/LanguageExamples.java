package org.earmark.search.train;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.language.Pronouncer;
import org.earmark.language.analysis.Languages;
import org.earmark.language.files.TextFiles;
import org.earmark.language.text.TextFolding;
import org.earmark.search.Search;
import org.earmark.search.SearchOptions;
import org.earmark.search.text.HitEvidence;
import org.earmark.search.text.HitFeatures;
import org.earmark.search.text.HitScorer;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.confidence.QueryPrior;

/** Searches one language's set for its training keywords, and keeps the evidence of every hit. */
final class LanguageExamples {
  private static final SearchOptions OPTIONS = SearchOptions.DEFAULTS.withPrior(QueryPrior.NONE);

  /** One keyword in so many is also a query for a word that was never said. */
  private static final int UNSAID_EVERY = 3;

  /** How many other languages' keywords are searched for. */
  private static final int STRANGERS = 40;

  /**
   * Collects what it is asked to score. A deeper search asks again, and replaces the earlier
   * evidence.
   */
  private static final class Recorder implements HitScorer {
    final Map<List<Object>, HitEvidence> seen = new LinkedHashMap<>();
    private final boolean asEnglish;

    Recorder(boolean asEnglish) {
      this.asEnglish = asEnglish;
    }

    @Override
    public double confidence(HitEvidence evidence) {
      seen.put(List.of(evidence.kind(), evidence.recordingId(), evidence.span()), evidence);
      return rough(evidence);
    }

    @Override
    public boolean pronounces(String language) {
      return !asEnglish && Pronouncer.canPronounce(language);
    }
  }

  private final String language;
  private final Path index;
  private final List<String> keywords;
  private final List<String[]> occurrences;
  private final String spokenLetters;

  /** Reads the keywords of a set's folder {@code dev}, leaving out any that are reserved. */
  LanguageExamples(String language, Path set, Path index, Set<String> reserved) throws IOException {
    this.language = language;
    this.index = index;
    Path dev = set.resolve("dev");
    keywords = keywordsOf(dev).stream().filter(keyword -> !reserved.contains(keyword)).toList();
    occurrences =
        TextFiles.read(dev.resolve("occurrences.tsv"))
            .lines()
            .skip(1)
            .map(line -> line.split("\t", -1))
            .toList();
    spokenLetters = TextFolding.letters(TextFiles.read(dev.resolve("utterances.tsv")));
  }

  static Set<String> keywordsOf(Path set) throws IOException {
    return KeywordSampler.keywordsOf(
        TextFiles.read(set.resolve("queries.txt"))
            .lines()
            .filter(line -> !line.isBlank())
            .toList());
  }

  List<String> keywords() {
    return keywords;
  }

  /** The queries for this set's keywords, and for some of the others that it lacks. */
  List<LanguageQuery> queries(List<String> others) throws IOException {
    List<String> strangers = new ArrayList<>(others);
    strangers.removeIf(
        word ->
            !Languages.isInScriptOf(language, word)
                || spokenLetters.contains(TextFolding.letters(word)));
    Collections.shuffle(strangers, new Random(0));
    List<LanguageQuery> queries = new ArrayList<>();
    try (var opened = SpeechIndex.open(index);
        Snapshot snapshot = opened.snapshot()) {
      for (int n = 0; n < keywords.size(); n++) {
        List<LanguageQuery> said = search(keywords.get(n), n % 2 == 0, snapshot);
        queries.addAll(said);
        if (n % UNSAID_EVERY == 0) {
          said.forEach(query -> queries.add(query.unsaid()));
        }
      }
      for (String word : strangers.stream().limit(STRANGERS).toList()) {
        queries.addAll(search(word, true, snapshot));
      }
    }
    return queries;
  }

  /**
   * A second search, as if the language had no pronunciations, teaches about the languages that
   * have none.
   */
  private List<LanguageQuery> search(String keyword, boolean alsoAsEnglish, Snapshot snapshot)
      throws IOException {
    var own = new Recorder(false);
    var english = new Recorder(true);
    long frames = 0;
    for (Recorder recorder :
        alsoAsEnglish && Pronouncer.canPronounce(language) ? List.of(own, english) : List.of(own)) {
      frames =
          new Search('"' + keyword + "\" language:" + language, OPTIONS.withScorer(recorder))
              .in(snapshot)
              .coverage()
              .frames()
              .getOrDefault(language, 0L);
    }
    Map<HitEvidence.Kind, List<LanguageQuery.Example>> byKind =
        new EnumMap<>(HitEvidence.Kind.class);
    Stream<HitEvidence> withoutText =
        own.seen.values().stream()
            .filter(hit -> hit.kind() == HitEvidence.Kind.BOTH)
            .map(HitEvidence::withoutText);
    Stream<HitEvidence> asEnglish =
        english.seen.values().stream()
            .filter(hit -> hit.kind() == HitEvidence.Kind.BOTH_AS_ENGLISH);
    for (HitEvidence hit :
        Stream.of(own.seen.values().stream(), withoutText, asEnglish)
            .flatMap(hits -> hits)
            .toList()) {
      String name =
          snapshot
              .catalogue()
              .recording(hit.recordingId())
              .orElseThrow()
              .name()
              .replaceAll(".*/|\\.[^.]*$", "");
      byKind
          .computeIfAbsent(hit.kind(), kind -> new ArrayList<>())
          .add(
              new LanguageQuery.Example(
                  new LanguageQuery.Place(name, hit.span()), HitFeatures.of(hit), rough(hit)));
    }
    List<LanguageQuery> queries = new ArrayList<>();
    for (Map.Entry<HitEvidence.Kind, List<LanguageQuery.Example>> hits : byKind.entrySet()) {
      queries.add(
          new LanguageQuery(
              language,
              keyword,
              hits.getKey(),
              frames,
              hits.getValue(),
              places(keyword, "true"),
              places(keyword, "ignore")));
    }
    return queries;
  }

  private List<LanguageQuery.Place> places(String keyword, String status) {
    return occurrences.stream()
        .filter(row -> row[0].equals(keyword) && row[4].equals(status))
        .map(
            row ->
                new LanguageQuery.Place(
                    row[1],
                    FrameSpan.ofSeconds(Double.parseDouble(row[2]), Double.parseDouble(row[3]))))
        .toList();
  }

  private static double rough(HitEvidence hit) {
    double text = hit.run().map(run -> Math.pow(run.likeness(), 6)).orElse(0.0);
    return hit.sound().map(sound -> (text + sound.confidence()) / 2).orElse(text);
  }
}
