package org.earmark.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Comparator;
import java.util.List;
import net.jqwik.api.Example;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Wording;

class PronouncerTest {
  @Example
  void aListedWordHasAllItsVariants() {
    assertThat(pronounce("Read"))
        .noneMatch(Pronunciation::guessed)
        .map(Object::toString)
        .containsExactly("R EH D", "R IY D");
  }

  @Example
  void aPhraseKeepsItsWordsApart() {
    assertThat(pronounce("ice cream").get(0)).hasToString("AY S | K R IY M");
  }

  @Example
  void aPhraseKnowsItsFirstAndLastWord() {
    Wording wording =
        Pronouncer.pronounce("Zabrowski has chest pain", UserLexicon.EMPTY).get(0).wording();

    assertThat(wording.first()).isEqualTo(Wording.UNKNOWN);
    assertThat(wording.last()).isEqualTo(CmuDictionary.wording("pain").last());
    assertThat(wording.affinity().of(CmuDictionary.wording("chest").last(), wording.last()))
        .isGreaterThan(1);
  }

  @Example
  void anUnlistedNameHasSeveralWeightedGuesses() {
    List<Pronunciation> guesses = pronounce("Zabrowski");

    assertThat(guesses).hasSizeGreaterThan(1).allMatch(Pronunciation::guessed);
    assertThat(guesses)
        .map(Pronunciation::weight)
        .startsWith(1.0)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(guesses).map(Object::toString).contains("Z AH B R AO F S K IY");
  }

  @Example
  void typedFormsEndInWhatIsSaid() {
    assertThat(pronounce("Dr.")).map(Object::toString).contains("D AA K T ER");
    assertThat(pronounce("FBI")).map(Object::toString).containsExactly("EH F B IY AY");
    assertThat(pronounce("NASA")).map(Object::toString).containsExactly("N AE S AH");
    assertThat(pronounce("COVID-19")).map(Object::toString).contains("K OW V IH D | N AY N T IY N");
  }

  @Example
  void aLexiconTakesPhonemesAndSoundsLikeSpellings() {
    UserLexicon own =
        UserLexicon.parse(
            "# names\nSiobhán = shiv on\nAC/DC\t/EY S IY | D IY S IY/\nNGUYEN(2)  W IH1 N\nsan jose = san hoe say");

    assertThat(said("siobhan", own)).startsWith("SH IH V AA N");
    assertThat(said("AC/DC", own)).containsExactly("EY S IY | D IY S IY");
    assertThat(said("miss Nguyen, from San José", own))
        .startsWith("M IH S | W IH N | F R AH M | S AE N | HH OW | S EY");
    assertThat(Pronouncer.pronounce("miss nguyen", own))
        .extracting(PronunciationVariant::source)
        .containsOnly(PronunciationSource.LEXICON);
  }

  @Example
  void aBadLexiconLineIsNamed() {
    assertThatThrownBy(() -> UserLexicon.parse("a = ay\nkeys = /K II Z/"))
        .hasMessageStartingWith("line 2: 'II' is not a phoneme");
    assertThatThrownBy(() -> UserLexicon.parse("siobhan shivon"))
        .hasMessageStartingWith("line 1: expected WORD = ");
  }

  private static List<String> said(String text, UserLexicon lexicon) {
    return Pronouncer.pronounce(text, lexicon).stream()
        .map(r -> r.pronunciation().toString())
        .toList();
  }

  private static List<Pronunciation> pronounce(String text) {
    return Pronouncer.pronounce(text, UserLexicon.EMPTY).stream()
        .map(PronunciationVariant::pronunciation)
        .toList();
  }
}
