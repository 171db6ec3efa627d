package org.earmark.acoustics;

import java.util.List;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Wording;

/**
 * The CMU Pronouncing Dictionary, without stress. Its words are in lower case.
 *
 * @deprecated The dictionary is in the {@code language} module. {@code Searcher.pronounce} gives a
 *     word's pronunciations.
 */
@Deprecated
@SuppressWarnings("InlineMeSuggester") // It forwards to an internal class.
public final class Dictionary {
  private Dictionary() {}

  public static List<String> words() {
    return CmuDictionary.words();
  }

  public static boolean lists(String word) {
    return CmuDictionary.lists(word);
  }

  public static List<List<Phoneme>> variants(String word) {
    return CmuDictionary.variants(word);
  }

  public static double rarity(String word) {
    return CmuDictionary.rarity(word);
  }

  public static Wording wording(String word) {
    return CmuDictionary.wording(word);
  }
}
