package org.earmark.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earmark.language.analysis.Languages;
import org.earmark.search.syntax.Clause;
import org.earmark.spotter.FrameSpan;

/** Tells the user how a query fared in the languages of all shards. */
final class LanguageNotes {
  private final List<Search.Coverage> shards;
  private final Map<String, Long> frames = new TreeMap<>();

  /** The typed terms that have no English pronunciation. */
  private final List<String> unpronounced;

  private final boolean hasStar;

  LanguageNotes(List<Clause.Term> terms, List<Search.Coverage> shards) {
    this.shards = shards;
    shards.forEach(
        shard ->
            shard
                .frames()
                .forEach((language, length) -> frames.merge(language, length, Long::sum)));
    unpronounced =
        terms.stream()
            .filter(term -> term.variants().isEmpty())
            .map(Clause.Term::typed)
            .distinct()
            .toList();
    hasStar = terms.stream().anyMatch(term -> term.typed().contains("*"));
  }

  /** False only if all the speech is known to be in other languages. */
  boolean hasEnglish() {
    return frames.isEmpty() || frames.containsKey(Languages.ENGLISH);
  }

  /** The pronunciations that were searched for, given the English ones. */
  List<Answer.Way> pronunciations(List<Answer.Way> english) {
    return Stream.concat(
            hasEnglish() ? english.stream() : Stream.empty(),
            shards.stream()
                .flatMap(shard -> shard.pronunciations().stream())
                .sorted(Comparator.comparing(Answer.Way::language)))
        .distinct()
        .toList();
  }

  List<String> warnings(boolean anyHit) {
    if (frames.isEmpty()) {
      return List.of();
    }
    if (!unpronounced.isEmpty()) {
      return ofUnpronounced(anyHit);
    }
    List<String> byText =
        shards.stream()
            .flatMap(shard -> shard.byTextAlone().stream())
            .filter(frames::containsKey)
            .distinct()
            .map(Languages::name)
            .sorted()
            .toList();
    return byText.isEmpty()
        ? List.of()
        : List.of(
            "In "
                + String.join(", ", byText)
                + " speech, "
                + (hasStar ? "a word with a star" : "this query")
                + " is matched by text alone, so it is missed where the transcript is far wrong.");
  }

  private List<String> ofUnpronounced(boolean anyHit) {
    String terms = unpronounced.stream().collect(Collectors.joining("', '", "'", "'"));
    long withoutText = shards.stream().mapToLong(Search.Coverage::framesWithoutText).sum();
    if (withoutText == frames.values().stream().mapToLong(Long::longValue).sum()) {
      return List.of(
          "Nothing can match "
              + terms
              + ": it can be matched by text alone, and none of the speech has text yet."
              + " Run 'earmark transcribe', or spell it in Latin letters as it sounds.");
    }
    List<String> warnings = new ArrayList<>();
    warnings.add(
        "Earmark cannot pronounce "
            + terms
            + (unpronounced.size() == 1 ? ", so it is" : ", so they are")
            + " matched by text alone.");
    if (withoutText > 0) {
      warnings.add(
          "Some speech ("
              + length(withoutText)
              + ") has no text yet, and was not searched for it. Run 'earmark transcribe'.");
    } else if (!anyHit
        && frames.keySet().stream()
            .noneMatch(
                language ->
                    unpronounced.stream()
                        .anyMatch(term -> Languages.isInScriptOf(language, term)))) {
      warnings.add(
          "The text is all in "
              + frames.keySet().stream().map(Languages::name).collect(Collectors.joining(", "))
              + ", and not in this script. If that is wrong, run 'earmark transcribe --language CODE'. Or spell it as that text would.");
    }
    return warnings;
  }

  private static String length(long frames) {
    double seconds = frames / (double) FrameSpan.FRAMES_PER_SECOND;
    return seconds < 120
        ? String.format(Locale.ROOT, "%.0f s", Math.ceil(seconds))
        : seconds < 7200
            ? String.format(Locale.ROOT, "%.0f minutes", seconds / 60)
            : String.format(Locale.ROOT, "%.1f hours", seconds / 3600);
  }
}
