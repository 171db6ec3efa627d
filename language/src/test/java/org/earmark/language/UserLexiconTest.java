package org.earmark.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UserLexiconTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Siobhan = shiv awn  # Irish",
        "Siobhan = shiv awn // Irish",
        "Siobhan = shiv awn ; Irish",
        "Siobhan = shiv awn (Irish)",
        "Siobhan = shiv awn\tIrish",
        "Word\tSounds like\tNote\nSiobhan\tshiv awn\ta = b",
        "Siobhan\t\tshiv awn\t\t",
        "Siobhan,shiv awn,Irish",
        "Names,,\n\nNote,Sounds like,Word\n\"Irish;\nx = y\",shiv awn,Siobhan",
        "word;pronunciation\n;;\n\"Siobhan\";\"shiv awn\";\"Irish; a name\"",
        "Siobhan = /SH IH V AO N/ Irish",
        "Siobhan = SH IH V AO N",
        ";;; CMUdict\nSIOBHAN(12)  SH IH0 V AO1 N",
        "siobhan SH IH0 V AO1 N # name, irish",
        "siobhan(2)\tSH IH V AO N",
        "siobhan\t0.99\t0.1\t1.0\t1.0\tSH IH0 V AO1 N",
        "siobhan 1.0 SH IH0 V AO1 N",
        "siobhan\tsh ih0 v ao1 n"
      })
  void commentsAndFurtherColumnsAreNotPronounced(String text) {
    UserLexicon lexicon = UserLexicon.parse(text);

    assertThat(said("Siobhan", lexicon))
        .contains("SH IH V AO N")
        .allMatch(sounds -> sounds.startsWith("SH"));
    assertThat(UserLexicon.parse(lexicon.toText())).isEqualTo(lexicon);
    assertThat(lexicon.entriesFor("word")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ah AA1                    => ah => AA
          OH  OW                    => oh => OW
          eau = OW1                 => eau => OW
          'bout B AW1 T             => bout => B AW T
          %PERCENT  P ER0 S EH1 N T => percent => P ER S EH N T
          ,COMMA  K AA1 M AH0       => comma => K AA M AH
          (PAREN  P ER0 EH1 N       => paren => P ER EH N
          FBI = F B I               => FBI => EH F B IY AY
          zed = Z EH D              => Zed's => Z EH D Z
          """)
  void readsEveryKindOfDictionaryLine(String line, String word, String phonemes) {
    assertThat(Pronouncer.pronounce(word, UserLexicon.parse(line)).get(0).source())
        .isEqualTo(PronunciationSource.LEXICON);
    assertThat(said(word, UserLexicon.parse(line))).startsWith(phonemes);
  }

  @Test
  void aContractionIsNotTheWordWithoutItsApostrophe() {
    UserLexicon lexicon = UserLexicon.parse("we'll W IY1 L\nO'Brien = oh brine");

    assertThat(lexicon.entriesFor("well")).isEmpty();
    assertThat(lexicon.entriesFor("We’ll")).containsExactly("/W IY1 L/");
    assertThat(lexicon.entriesFor("obrien")).containsExactly("oh brine");
  }

  @Test
  void aBadRowOfATableIsNamed() {
    assertThatThrownBy(() -> UserLexicon.parse("Word,Pronunciation\nkeys,keez\nSiobhan,"))
        .hasMessage("line 3: expected a word and its pronunciation, but found 'Siobhan'");
  }

  private static List<String> said(String word, UserLexicon lexicon) {
    return Pronouncer.pronounce(word, lexicon).stream()
        .map(variant -> variant.pronunciation().toString())
        .toList();
  }
}
