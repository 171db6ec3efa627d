package org.earmark.language.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WordBreaksTest {
  @Test
  void unspacedTextIsCutIntoWordsThatKeepTheirPunctuation() {
    assertThat(WordBreaks.split("彼は「東京」へ。 well-known, isn't it"))
        .containsExactly("彼", "は", "「東京」", "へ。", "well-known,", "isn't", "it");
    assertThat(WordBreaks.split("ภาษาไทย")).containsExactly("ภาษา", "ไทย");
  }

  @Test
  void aTextsLanguageIsGuessedOnlyFromEnoughOfIt() {
    assertThat(WrittenLanguage.of("It was the end of a day in the hills.")).contains("en");
    assertThat(
            WrittenLanguage.of("Este ha sido el verano más caluroso de los que hay en la ciudad"))
        .contains("es");
    assertThat(WrittenLanguage.of("私の部屋はあまり広くありません")).contains("ja");
    assertThat(WrittenLanguage.of("Rio de la Plata")).isEmpty();
  }
}
