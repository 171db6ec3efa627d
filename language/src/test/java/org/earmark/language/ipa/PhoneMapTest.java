package org.earmark.language.ipa;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Example;

class PhoneMapTest {
  @Example
  void pairsAndDoubledConsonantsAreOneUnit() {
    assertThat(PhoneMap.embedded().units(IpaPhones.parse("fattʃajo")))
        .containsExactly("f", "a", "t ʃ", "a j", "o");
  }

  @Example
  void aPhoneMayBeSeveralPhonemesOrNone() {
    var map = new PhoneMap("ɲ\tN Y .7\tN .3\nj\tY 1\nʔ\t1\no\tOW 1");

    assertThat(heard(map, "ʔɲo")).containsExactly("[N, Y, OW]", "[N, OW]");
    assertThat(heard(map, "ɲjoː")).containsExactly("[N, Y, OW]");
    assertThat(heard(map, "õ")).containsExactly("[OW, N]", "[OW, NG]", "[OW]");
    assertThat(heard(map, "ʔ")).isEmpty();
  }

  private static List<String> heard(PhoneMap map, String ipa) {
    return map.map(IpaPhones.parse(ipa), 8).stream()
        .map(choice -> choice.phonemes().toString())
        .toList();
  }
}
