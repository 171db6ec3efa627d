package org.earmark.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class OtherLanguagesTest {
  @Example
  void commonIrregularWordsAreLearned() {
    assertThat(phones("fr", "femme")).startsWith("fam");
    assertThat(phones("fr", "second")).startsWith("səɡɔ̃");
    assertThat(phones("fr", "eu")).startsWith("y");
    assertThat(phones("fr", "le").get(0)).matches("l[əø]");
    assertThat(phones("fr", "monsieur")).contains("məsjø");
    assertThat(phones("es", "méxico").get(0)).matches("me[xç]iko");
    assertThat(phones("de", "vier").get(0)).startsWith("fiː");
    assertThat(phones("it", "scherzo").get(0)).matches("sk[eɛ]rtso");
    assertThat(phones("nl", "vrolijk")).startsWith("vroːlək");
    assertThat(phones("pt", "muito").get(0)).startsWith("mu\u0303");
  }

  @Example
  void accentsMayBeLeftOut() {
    assertThat(phones("fr", "garcon")).startsWith("ɡaʁsɔ̃");
    assertThat(phones("fr", "societe")).startsWith("sɔsjete");
    assertThat(phones("es", "manana")).contains("maɲana");
    assertThat(phones("pt", "coracao")).contains(phones("pt", "coração").get(0));
    assertThat(phones("de", "muenchen")).contains(phones("de", "münchen").get(0));
  }

  @Example
  void caseAndTheWayToTypeAnAccentDoNotMatter() {
    assertThat(say("de", "STRASSE")).isEqualTo(say("de", "Straße"));
    assertThat(say("fr", "L’E\u0301COLE")).isEqualTo(say("fr", "l'école"));
  }

  @Example
  void anElidedWordJoinsTheNext() {
    assertThat(phones("fr", "l'homme")).startsWith("lɔm");
    assertThat(phones("it", "dell'arte").get(0)).matches("d[eɛ]ll?arte");
    assertThat(say("fr", "l'homme").get(0).words()).hasSize(1);
  }

  @Example
  void numbersAreReadInTheLanguage() {
    assertThat(forms("de", "1984")).startsWith("neunzehnhundertvierundachtzig");
    assertThat(forms("es", "1.500 €")).startsWith("mil quinientos euros");
    assertThat(forms("fr", "3,5 %")).startsWith("trois virgule cinq pour cent");
    assertThat(forms("fr", "10 000")).startsWith("dix mille");
    assertThat(forms("fr", "14h30")).startsWith("quatorze heures trente");
    assertThat(forms("pt", "2")).contains("dois", "duas");
  }

  @Example
  void ordinalsAreReadInTheirGender() {
    assertThat(forms("fr", "1re")).startsWith("première");
    assertThat(forms("fr", "XIXe")).startsWith("dix neuvième");
    assertThat(forms("es", "2.ª")).startsWith("segunda");
    assertThat(forms("it", "3º")).startsWith("terzo");
    assertThat(forms("nl", "8ste")).startsWith("achtste");
    assertThat(forms("de", "3. Mai")).contains("dritte mai", "dritten mai");
  }

  @Example
  void theLexiconOverridesEveryLanguage() {
    var lexicon = UserLexicon.parse("Broglie = /B R OY/");

    assertThat(Pronouncer.pronounce("de Broglie", "", lexicon, "fr").get(0).pronunciation())
        .asString()
        .endsWith("| B R OY");
  }

  @Example
  void whatCannotBePronouncedIsRefused() {
    assertThat(Pronouncer.canPronounce("ja")).isFalse();
    assertThatThrownBy(() -> say("ja", "sushi")).hasMessageContaining("language ja");
    assertThatThrownBy(() -> say("fr", "à Москва")).isInstanceOf(PronunciationException.class);
  }

  @Property(seed = "1", tries = 300)
  void anyTextIsPronouncedOrRefused(
      @ForAll
          @StringLength(max = 12)
          @Chars({
            'a', 'h', 'é', 'X', 'I', 'l', '\'', ' ', '.', ',', '0', '1', '9', '%', '€', 'º', '½',
            '\u0301', 'я', '-'
          })
          String text) {
    try {
      assertThat(say("fr", text).get(0).pronunciation().weight()).isEqualTo(1);
    } catch (PronunciationException e) {
      assertThat(e).hasMessageContaining("no words that can be pronounced");
    }
  }

  private static List<PronunciationVariant> say(String language, String text) {
    return Pronouncer.pronounce(text, "", UserLexicon.EMPTY, language);
  }

  private static List<String> forms(String language, String text) {
    return say(language, text).stream().map(PronunciationVariant::form).distinct().toList();
  }

  private static List<String> phones(String language, String word) {
    return new IpaPronouncer(language, G2pModels.INSTALLED.of(language))
        .phones(word).stream().map(guess -> String.join("", guess.phones())).toList();
  }
}
