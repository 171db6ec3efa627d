package org.earmark.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QueryListTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ferry\n747 crash",
        "1. ferry\n2. 747 crash",
        "# Day two\n(7) ferry\n\n12)\t747 crash\n13.",
        "1 ferry\n2 747 crash",
        "4\tferry\n9\t747 crash",
        "1,ferry\n2, 747 crash",
        "1.ferry\n2 - 747 crash",
        "• ferry\n- 747 crash"
      })
  void numbersAndBulletsAreNotSearchedFor(String text) throws IOException {
    assertThat(read(text)).containsExactly("ferry", "747 crash");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "747 crash\n10 downing street",
        "1 million",
        "1.5 million\n2.5%",
        "1:30\n2:45",
        "1984\n1985",
        "1,000 days\n2,000 days"
      })
  void aQueryMayStartWithANumber(String text) throws IOException {
    assertThat(read(text)).isEqualTo(text.lines().toList());
  }

  private List<String> read(String text) throws IOException {
    return QueryList.read(
        Files.writeString(folder.resolve("queries.txt"), text), StandardCharsets.UTF_8);
  }
}
