package org.earmark.language.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextAnalyserTest {
  @ParameterizedTest
  @CsvSource({
    "fr, ÉTÉ, ete",
    "de, Müller, mueller",
    "de, Straße, STRASSE",
    "de, Müller, muller",
    "ru, Ёлка, елка",
    "el, ΟΔΟΣ, οδός",
    "tr, İstanbul, ISTANBUL",
    "ar, أَحْمَد, احمد",
    "ar, مدرسة, مدرسه",
    "he, שָׁלוֹם, שלום",
    "fa, كتاب, کتاب",
    "vi, Việt, viet",
    "pl, Łódź, lodz",
    "ja, ｶﾞｲﾄﾞ, がいど",
    "ja, １２, 12",
    "zh, 學習, 学习"
  })
  void caseAccentsAndVariantLettersFoldAlike(String language, String one, String other) {
    assertThat(letters(language, one)).isNotEmpty().isEqualTo(letters(language, other));
  }

  @ParameterizedTest
  @CsvSource({"ja, かき, かぎ", "ja, ビル, ビール", "th, ป่า, ป้า", "hi, कम, काम", "ko, 달, 탈"})
  void marksThatMakeAnotherWordAreKept(String language, String one, String other) {
    assertThat(letters(language, one)).isNotEqualTo(letters(language, other));
  }

  @ParameterizedTest
  @CsvSource({"ru, книга, книгами", "es, libro, libros", "ar, كتاب, والكتاب", "de, Haus, Häuser"})
  void inflectedFormsShareAStem(String language, String one, String other) {
    assertThat(TextAnalyser.of(language).stem(one))
        .isEqualTo(TextAnalyser.of(language).stem(other));
  }

  @Test
  void anApostropheEndsAWord() {
    assertThat(TextAnalyser.of("fr").tokens("L’homme, ici"))
        .map(Token::letters)
        .containsExactly("l", "homme", "ici");
  }

  @Test
  void japaneseIsCutIntoCharactersThatKnowTheirWordsAndReadings() {
    List<Token> tokens = TextAnalyser.of("ja").tokens("東京へ行く。");

    assertThat(tokens).map(Token::startsWord).containsExactly(true, false, true, true, false);
    assertThat(String.join("", tokens.stream().map(Token::reading).toList())).isEqualTo("とうきょうへいく");
  }

  @Test
  void thaiIsCutWithoutSpaces() {
    assertThat(TextAnalyser.of("th").wordStarts("ฉันกินข้าว")).containsExactly(0, 3, 6);
  }

  @Test
  void wordsAreJoinedAsTheirScriptWritesThem() {
    assertThat(Spacing.join(List.of("東京", "で", "3", "人。", "OK", "then")))
        .isEqualTo("東京で3人。OK then");
    assertThat(Spacing.join(List.of("서울", "에", "", "да"))).isEqualTo("서울 에 да");
  }

  @ParameterizedTest
  @CsvSource({
    "fr, fr",
    "French, fr",
    "français, fr",
    "fre, fr",
    "fra, fr",
    "fr-CA, fr",
    "日本語, ja",
    "Javanese, jw",
    "Haitian Creole, ht",
    "Klingon,"
  })
  void aLanguageIsKnownByItsCodesAndNames(String typed, String code) {
    assertThat(Languages.code(typed)).isEqualTo(Optional.ofNullable(code));
  }

  private static String letters(String language, String text) {
    return String.join(
        "", TextAnalyser.of(language).tokens(text).stream().map(Token::letters).toList());
  }
}
