package org.earmark.language.ipa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Example;

class IpaDictionaryTest {
  private final List<String> warnings = new ArrayList<>();

  @Example
  void eachUsualLayoutGivesTheSameEntry() throws IOException {
    for (String text :
        List.of(
            "Zeit\tt͡s a ɪ̯ t",
            "zeit\t0.99\t0.1\t1.0\t1.0\tts aj tʰ",
            "ZEIT(2)  ʦ a j t\r\n\r\n",
            "word;IPA\n\"Zeit\";\"/ˈtsaɪ̯t/\";;",
            "My words\nNo.,IPA,Word,Note\n1,tsajt,Zeit,noun",
            "7\tZeit\ttsajt\tnoun",
            "# A comment\n<unk>\tspn\nzur Zeit\tts u ts a j t\nZeit,[ts.ajt]")) {
      assertThat(read(text))
          .as(text)
          .isEqualTo(Map.of("zeit", List.of(List.of("t", "s", "a", "j", "t"))));
    }
    assertThat(warnings).isEmpty();
  }

  @Example
  void nasalsLengthAndSyllabicConsonantsAreKept() {
    assertThat(IpaPhones.parse("ˈzaːɡn̩ õ ç mʲ e"))
        .containsExactly("z", "aː", "ɡ", "ə", "n", "o\u0303", "ç", "m", "j", "e");
  }

  @Example
  void anotherPhoneSetIsRefusedWithItsLine() {
    assertThatThrownBy(() -> read("\ncat  K AE1 T"))
        .hasMessageStartingWith("d.txt, line 2: 'K' is not a letter of the IPA");
    assertThatThrownBy(() -> read("cat\ndog")).hasMessageContaining("line 1: 'cat' has no phones");
    assertThatThrownBy(() -> read("k a t\tcat"))
        .hasMessageContaining("do not begin with a single word");
    assertThatThrownBy(() -> read("")).hasMessage("d.txt has no entries");
  }

  @Example
  void aFewBadLinesAreLeftOutWithAWarning() throws IOException {
    assertThat(read("si\ts i\n".repeat(20) + "no\tn 0")).containsOnlyKeys("si");
    assertThat(warnings).singleElement().asString().contains("line 21", "1 of 21 lines");
  }

  private Map<String, List<List<String>>> read(String text) throws IOException {
    var dictionary = new IpaDictionary();
    dictionary.add("d.txt", text, warnings::add);
    return dictionary.words();
  }
}
