package org.earmark.language;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NameOriginTest {
  @Test
  void aForeignSpellingTellsItsLanguage() {
    assertThat(NameOrigin.of("Ghirlandaio")).contains("it");
    assertThat(NameOrigin.of("Oudenaarde")).contains("nl");
    assertThat(NameOrigin.of("Villefort")).contains("fr");
  }

  @Test
  void accentsCountEvenInAListedName() {
    assertThat(NameOrigin.of("Müller")).contains("de");
    assertThat(NameOrigin.of("Mu\u0308ller")).contains("de");
    assertThat(NameOrigin.of("Muller")).isEmpty();
  }

  @Test
  void englishSpellingsAndOtherTextHaveNone() {
    assertThat(NameOrigin.of("Kelderwick")).isEmpty();
    assertThat(NameOrigin.of("brownsmith")).isEmpty();
    assertThat(NameOrigin.of("R2D2")).isEmpty();
    assertThat(NameOrigin.of("Москва")).isEmpty();
    assertThat(NameOrigin.of("")).isEmpty();
  }
}
