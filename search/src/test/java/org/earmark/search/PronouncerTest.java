package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Comparator;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.earmark.spotter.Pronunciation;

class PronouncerTest {
  @Example
  void aListedWordHasAllItsVariants() {
    assertThat(Pronouncer.pronounce("Read"))
        .noneMatch(Pronunciation::guessed)
        .map(Object::toString)
        .containsExactly("R EH D", "R IY D");
  }

  @Example
  void aPhraseKeepsItsWordsApart() {
    assertThat(Pronouncer.pronounce("ice cream").get(0)).hasToString("AY S | K R IY M");
  }

  @Example
  void anUnlistedNameHasSeveralWeightedGuesses() {
    List<Pronunciation> guesses = Pronouncer.pronounce("Zabrowski");

    assertThat(guesses).hasSizeGreaterThan(1).allMatch(Pronunciation::guessed);
    assertThat(guesses)
        .map(Pronunciation::weight)
        .startsWith(1.0)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(guesses).map(Object::toString).contains("Z AH B R AO F S K IY");
  }

  @Example
  void aQueryLongerThanAnyUtteranceIsRefused() {
    assertThatThrownBy(() -> Pronouncer.pronounce("777 ".repeat(30)))
        .hasMessageContaining("the limit is 200");
    assertThatThrownBy(() -> Pronouncer.pronounce("a".repeat(301)))
        .hasMessageContaining("the limit is 300");
  }

  @Property(seed = "1", tries = 400)
  void anyTextIsPronouncedOrClearlyRefused(
      @ForAll
          @StringLength(max = 24)
          @CharRange(from = ' ', to = '~')
          @Chars({'é', '’', '€', '½', '٣', '\u0301', '\0', '\ud83d'})
          String text) {
    try {
      assertThat(Pronouncer.pronounce(text)).isNotEmpty().doesNotHaveDuplicates();
    } catch (QueryException e) {
      assertThat(e).hasMessageMatching("(?s).*(no words|position|limit|no pronunciation).*");
    }
  }
}
