package org.earmark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.earmark.language.G2pModels;
import org.earmark.language.IpaPronouncer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LanguagesCommandTest {
  @TempDir Path folder;

  @Test
  void aLanguageIsLearnedFromADictionaryInAnyAlphabet() throws IOException {
    Run run = add("Russian", dictionary(400));

    assertThat(run.out()).contains("Learned Russian", "held-out words: 0.00% phone error");
    var models = new G2pModels(folder);
    assertThat(models.languages()).contains("fr", "ru");
    assertThat(new IpaPronouncer("ru", models.of("ru")).phones("мяшуца").get(0).phones())
        .containsExactly("m", "j", "a", "ʃ", "u", "t", "s", "a");
  }

  @Test
  void whatCannotGiveAModelIsRefusedAndWritesNothing() throws IOException {
    assertThat(add("ru", dictionary(20)).err()).contains("words.tsv", "at least 200 words");
    assertThat(add("Klingon", dictionary(400)).err()).contains("not a language that Whisper knows");
    assertThat(add("en", dictionary(400)).err()).contains("--lexicon");
    assertThat(folder).isDirectoryNotContaining("glob:**.g2p");
  }

  @Test
  void aDamagedModelIsNamed() throws IOException {
    Files.writeString(folder.resolve("pl.g2p"), "text");

    assertThatThrownBy(() -> new G2pModels(folder).of("pl"))
        .hasMessageContainingAll("pl.g2p", "earmark languages add pl");
  }

  private Run add(String language, Path dictionary) {
    return Run.of("languages", "add", language, dictionary.toString(), "--out", folder.toString());
  }

  private Path dictionary(int words) throws IOException {
    String[] consonants = {"m", "ʃ", "t͡s", "k"};
    String[] vowels = {"a", "u", "j a"};
    var random = new Random(1);
    var text = new StringBuilder();
    for (int n = 0; n < words; n++) {
      var phones = new StringBuilder();
      for (int syllable = 0; syllable < 4; syllable++) {
        int consonant = random.nextInt(consonants.length);
        int vowel = random.nextInt(vowels.length);
        text.append("мшцк".charAt(consonant)).append("ауя".charAt(vowel));
        phones.append(' ').append(consonants[consonant]).append(' ').append(vowels[vowel]);
      }
      text.append('\t').append(phones).append('\n');
    }
    return Files.writeString(folder.resolve("words.tsv"), text);
  }
}
