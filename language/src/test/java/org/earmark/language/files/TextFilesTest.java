package org.earmark.language.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
  private static final String TEXT = "harbour\r\ncafé\r\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsUnicodeWithOrWithoutAMark(String charset) throws IOException {
    assertThat(TextFiles.read(write(TEXT, charset))).isEqualTo(TEXT);
    assertThat(TextFiles.read(write("\uFEFF" + TEXT, charset))).isEqualTo(TEXT);
  }

  @Test
  void namesTheLineThatIsInACodePage() {
    assertThatThrownBy(() -> TextFiles.read(write(TEXT, "windows-1252")))
        .hasMessageContaining("line 2: not UTF-8 or UTF-16 text. Save the file as UTF-8");
  }

  @Test
  void aCodePageThatIsGivenAppliesOnlyToFilesThatNeedIt() throws IOException {
    Charset western = Charset.forName("windows-1252");

    assertThat(TextFiles.read(write(TEXT, "windows-1252"), western)).isEqualTo(TEXT);
    assertThat(TextFiles.read(write(TEXT, "UTF-8"), western)).isEqualTo(TEXT);
  }

  private Path write(String text, String charset) throws IOException {
    return Files.write(folder.resolve("list.txt"), text.getBytes(Charset.forName(charset)));
  }
}
