package org.earmark.language.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.earmark.language.files.TextFiles.CodePage;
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
  void namesTheLineThatIsInACodePageIfNoneIsAllowed() {
    assertThatThrownBy(() -> TextFiles.read(write(TEXT, "windows-1252"), CodePage.NONE))
        .hasMessageContaining("line 2: not UTF-8 or UTF-16 text. Save the file as UTF-8");
  }

  @Test
  void assumesWindows1252AndSaysSoOnce() throws IOException {
    List<String> notes = new ArrayList<>();
    Charset assumed = CodePage.assumed(notes::add);
    String text = "“Zoë Müller” paid €5";

    assertThat(TextFiles.read(write(text, "UTF-8"), assumed)).isEqualTo(text);
    assertThat(notes).isEmpty();
    assertThat(TextFiles.read(write(text, "windows-1252"), assumed)).isEqualTo(text);
    assertThat(TextFiles.read(write(text, "windows-1252"), assumed)).isEqualTo(text);
    assertThat(notes).singleElement().asString().contains("list.txt", "Windows-1252", "--encoding");
    assertThat(TextFiles.read(write(text, "windows-1252"))).isEqualTo(text);
    assertThat(TextFiles.read(write("Москва", "windows-1251"), Charset.forName("windows-1251")))
        .isEqualTo("Москва");
  }

  @Test
  void assumesNothingForDamagedUtf8OrForBytesThatWindows1252Lacks() throws IOException {
    Path mixed =
        Files.write(write(TEXT, "UTF-8"), new byte[] {(byte) 0xE9}, StandardOpenOption.APPEND);

    assertThatThrownBy(() -> TextFiles.read(mixed)).hasMessageContaining("line 3: not UTF-8");
    assertThatThrownBy(() -> TextFiles.read(write("a\nMüller", "IBM850")))
        .hasMessageContaining("line 2: not UTF-8");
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
