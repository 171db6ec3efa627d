package org.earmark.search.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.earmark.language.Pronouncer;
import org.earmark.language.PronunciationException;
import org.earmark.language.PronunciationSource;
import org.earmark.language.PronunciationVariant;
import org.earmark.language.UserLexicon;

/** A parsed query, or a part of one. */
public sealed interface Clause {
  /**
   * A word, a phrase in quotes, or phonemes between slashes.
   *
   * @param bare whether it stood without quotes or slashes
   * @param variants its English pronunciations. There are none if it is in another script
   * @param typed what is looked for in other languages. Of the English words that a typed term
   *     stands for, the first has that term and the others have nothing
   */
  record Term(String text, boolean bare, List<PronunciationVariant> variants, String typed)
      implements Clause {
    /**
     * An English word that was not typed, such as a transcript's. Empty if it cannot be pronounced.
     */
    public static Optional<Term> ofWord(String word) {
      try {
        return Optional.of(new Term(word, true, Pronouncer.pronounce(word, UserLexicon.EMPTY), ""));
      } catch (PronunciationException e) {
        return Optional.empty();
      }
    }

    /** Whether it is phonemes between slashes. */
    public boolean isPhonemes() {
      return !variants.isEmpty() && variants.get(0).source() == PronunciationSource.GIVEN;
    }

    /** The term as it was typed, with other pronunciations. */
    public Term pronounced(List<PronunciationVariant> others) {
      return new Term(typed, bare, others, typed);
    }
  }

  /** Matches an utterance that contains every required clause and no excluded one. */
  record And(List<Clause> required, List<Clause> excluded) implements Clause {}

  /**
   * Matches any of its choices, which were typed with OR or are the expansions of one term.
   *
   * @param prefix the folded letters before the star, if the choices are the words that start so,
   *     and otherwise empty. An index may add words of its own transcripts
   * @param notes what the user must know about the expansion, such as that it is incomplete
   */
  record Or(List<Clause> choices, String prefix, List<String> notes) implements Clause {
    public Or(List<Clause> choices) {
      this(choices, "", List.of());
    }
  }

  /**
   * A proximity query: the words in any order, at most {@code seconds} from first to last. Each is
   * a {@link Term}, or an {@link Or} of terms.
   */
  record Near(List<Clause> words, int seconds) implements Clause {}

  /** Restricts which recordings and channels are searched. It produces no hits itself. */
  record Filter(FilterCondition condition) implements Clause {}

  /** The notes of every expanded term in this clause, for the user. */
  default List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    List<Clause> parts = new ArrayList<>();
    if (this instanceof Or or) {
      warnings.addAll(or.notes());
      parts.addAll(or.choices());
    } else if (this instanceof And and) {
      parts.addAll(and.required());
      parts.addAll(and.excluded());
    } else if (this instanceof Near near) {
      parts.addAll(near.words());
    }
    parts.forEach(part -> warnings.addAll(part.warnings()));
    return warnings;
  }
}
