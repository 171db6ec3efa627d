package org.earmark.search.execution;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.earmark.language.NameOrigin;
import org.earmark.language.Pronouncer;
import org.earmark.language.PronunciationException;
import org.earmark.language.PronunciationSource;
import org.earmark.language.PronunciationVariant;
import org.earmark.language.UserLexicon;
import org.earmark.language.analysis.Languages;
import org.earmark.search.Answer;
import org.earmark.search.syntax.Clause;
import org.earmark.search.text.HitScorer;
import org.earmark.spotter.Phoneme;

/** Pronounces terms in the languages of an index, and remembers what it gave. Not thread-safe. */
final class TermPronouncer {
  /** An English word that is rarer than this, about one in 400,000, is taken for a name. */
  private static final double NAME_RARITY = 13;

  /** The weight of a name's foreign pronunciation in English speech. */
  private static final double FOREIGN_WEIGHT = 0.5;

  private record Spelling(String text, String language) {}

  private final UserLexicon lexicon;
  private final HitScorer scorer;
  private final Map<Spelling, List<PronunciationVariant>> known = new HashMap<>();
  private final Map<String, Optional<String>> origins = new HashMap<>();
  private final Set<Answer.Way> used = new LinkedHashSet<>();

  TermPronouncer(UserLexicon lexicon, HitScorer scorer) {
    this.lexicon = lexicon;
    this.scorer = scorer;
  }

  List<Answer.Way> used() {
    return List.copyOf(used);
  }

  /**
   * Whether a term's pronunciations in a language are right for it, and not just the English ones.
   */
  boolean isNative(Clause.Term term, String language) {
    return isUsers(term) || scorer.pronounces(language);
  }

  /**
   * A term with its pronunciations in a language, which may be none. Where the language has none of
   * its own, English ones serve for its script, and for names.
   *
   * @param written how the text spells the term, which tells the accents that were not typed
   */
  Clause.Term in(String language, Clause.Term term, Optional<String> written) {
    List<PronunciationVariant> variants;
    if (isUsers(term)) {
      variants = term.variants();
    } else if (scorer.pronounces(language)) {
      variants =
          merge(
              written.map(text -> pronounce(text, language)).orElse(List.of()),
              pronounce(term.typed(), language));
    } else {
      // A number in English sounds nothing like the same number in another language.
      boolean helps =
          term.typed().chars().noneMatch(Character::isDigit)
              && (isName(term) || Languages.isInScriptOf(language, term.typed()));
      variants = helps ? term.variants() : List.of();
    }
    variants.forEach(
        variant ->
            used.add(
                way(
                    term.typed(),
                    variant,
                    isNative(term, language) && !isUsers(term) ? language : Languages.ENGLISH)));
    return term.pronounced(variants);
  }

  /**
   * A name also gets its likeliest pronunciation in the language that it seems to come from, and in
   * those that are spoken, as English speakers may say it.
   */
  Clause.Term alsoAsName(Clause.Term term, List<String> spoken) {
    if (isUsers(term) || !isName(term)) {
      return term;
    }
    List<String> languages =
        Stream.concat(
                spoken.stream(), origins.computeIfAbsent(term.typed(), NameOrigin::of).stream())
            .distinct()
            .toList();
    if (languages.isEmpty()) {
      return term;
    }
    List<PronunciationVariant> others = new ArrayList<>();
    for (String language : languages) {
      if (scorer.pronounces(language)) {
        for (PronunciationVariant own :
            pronounce(term.text(), language).stream().limit(1).toList()) {
          used.add(way(term.text(), own, language));
          others.add(
              new PronunciationVariant(
                  own.words(),
                  FOREIGN_WEIGHT,
                  PronunciationSource.SPELLING,
                  own.rarity(),
                  own.wording(),
                  own.form()));
        }
      }
    }
    return new Clause.Term(term.text(), term.bare(), merge(term.variants(), others), term.typed());
  }

  private static boolean isUsers(Clause.Term term) {
    return term.variants().stream()
        .anyMatch(variant -> variant.source().compareTo(PronunciationSource.LEXICON) >= 0);
  }

  private static boolean isName(Clause.Term term) {
    return term.variants().stream()
        .limit(1)
        .anyMatch(first -> first.rarity() >= NAME_RARITY * first.words().size());
  }

  /** Both lists, without a sound that came before. */
  private static List<PronunciationVariant> merge(
      List<PronunciationVariant> first, List<PronunciationVariant> second) {
    Set<List<List<Phoneme>>> sounds = new HashSet<>();
    return Stream.concat(first.stream(), second.stream())
        .filter(variant -> sounds.add(variant.words()))
        .toList();
  }

  private List<PronunciationVariant> pronounce(String text, String language) {
    return known.computeIfAbsent(
        new Spelling(text, language),
        spelling -> {
          try {
            return Pronouncer.pronounce(text, "", lexicon, language);
          } catch (PronunciationException e) {
            return List.of();
          }
        });
  }

  private static Answer.Way way(String term, PronunciationVariant variant, String language) {
    return new Answer.Way(
        term, variant.pronunciation(), Answer.Source.valueOf(variant.source().name()), language);
  }
}
