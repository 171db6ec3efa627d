package org.earmark.indexer.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.earmark.acoustics.Fuzz;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
  private static final String RELATIONSHIPS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String HEADINGS = row(3, text("File Path"), text("Value"));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      14                     => <v>31809</v>                    => 1987-02-01
      dd/mm/yyyy;@           => <v>31809</v>                    => 1987-02-01
      [$-409]mmmm d, yyyy    => <v>31809.25</v>                 => 1987-02-01
      31                     => <v>31809</v>                    => 1987-02-01
      22                     => <v>31809.437499999</v>          => 1987-02-01 10:30
      17                     => <v>31809</v>                    => 1987-02
      yyyy                   => <v>31778</v>                    => 1987
      14                     => <f>A1+1</f><v>31809</v>         => 1987-02-01
      14                     => <v>19870201</v>                 => 19870201
      14                     => <v>-1793</v>                    => 1895-02-01
      46                     => <v>1.0625</v>                   => 25:30:00
      0                      => <v>1987.0</v>                   => 1987
      0                      => <v>0.30000000000000004</v>      => 0.3
      0                      => <v>1.2E+3</v>                   => 1200
      0.0 &quot;days&quot;   => <v>12</v>                       => 12
      [Red]0.00              => <v>12.5</v>                     => 12.5
      0000                   => <v>7</v>                        => 0007
      """)
  void aNumberIsReadByItsFormat(String format, String cell, String expected) throws IOException {
    Path file = write(format, "", HEADINGS + row(4, text("a.wav"), "<c s=\"1\">" + cell + "</c>"));

    assertThat(rows(file)).containsExactly(new Sheet.Row(4, "a.wav", Map.of("value", expected)));
  }

  @Test
  void readsTheDatesOfOldMacsAndOfStrictFiles() throws IOException {
    Path file =
        write(
            "14",
            "date1904=\"1\"",
            HEADINGS
                + row(4, text("a"), "<c s=\"1\"><v>30347</v></c>")
                + row(5, text("b"), "<c s=\"1\" t=\"d\"><v>1987-02-01</v></c>"));

    assertThat(rows(file))
        .map(row -> row.values().get("value"))
        .containsExactly("1987-02-01", "1987-02-01");
  }

  @Test
  void readsEverySheetThatNamesFilesAndSaysWhatItLeavesOut() throws IOException {
    Path file =
        write(
            "0",
            "",
            row(1, text("Read me")),
            row(1, text("Recording"), text("inventory, spring"))
                + HEADINGS
                + row(5, text("a.wav"), text("Zoë_x000D_")),
            HEADINGS
                + row(4, text("b.wav"), "<c r=\"B4\" t=\"e\"><v>#N/A</v></c>")
                + row(5, text("c.wav"), "<c r=\"B5\"><f>1+1</f></c>"));

    assertThat(rows(file))
        .containsExactly(
            new Sheet.Row(5, "a.wav", Map.of("value", "Zoë")),
            new Sheet.Row(4, "b.wav", Map.of()),
            new Sheet.Row(5, "c.wav", Map.of()));
    assertThat(TableFile.read(file, UTF_8).notes())
        .satisfiesExactly(
            formula -> assertThat(formula).contains("B4 of sheet 'S2'"),
            sheet -> assertThat(sheet).contains("sheet 'S0' is left out"));
  }

  @Test
  void anotherKindOfSpreadsheetOrADamagedOneEndsInAClearError() throws IOException {
    Path old = Files.write(folder.resolve("old.xls"), HexFormat.of().parseHex("d0cf11e0a1b11ae1"));
    byte[] sample =
        Files.readAllBytes(write("14", "", HEADINGS + row(4, text("a.wav"), text("Ann"))));

    assertThatThrownBy(() -> rows(old)).hasMessageContaining("old .xls workbook");
    assertThatThrownBy(() -> rows(write("14", "", "<row><c t=\"s\"><v>x</v></c>")))
        .hasMessageContaining("table.xlsx is damaged");
    Fuzz.assertClearErrors(sample, 200, folder, WorkbookTest::rows);
  }

  private static List<Sheet.Row> rows(Path file) throws IOException {
    return TableFile.read(file, UTF_8).sheets().stream()
        .flatMap(sheet -> sheet.rows().stream())
        .toList();
  }

  private static String row(int number, String... cells) {
    return "<row r=\"" + number + "\">" + String.join("", cells) + "</row>";
  }

  private static String text(String text) {
    return "<c t=\"inlineStr\"><is><t>" + text + "</t></is></c>";
  }

  /** Writes a workbook whose style 1 has a format, given by its code or by its built-in number. */
  private Path write(String format, String properties, String... sheets) throws IOException {
    boolean builtIn = format.matches("\\d\\d?");
    Map<String, String> parts = new TreeMap<>();
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName=\"/xl/styles.xml\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml\"/></Types>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId=\"164\" formatCode=\"%s\"/></numFmts><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"%s\"/></cellXfs></styleSheet>"
            .formatted(format, builtIn ? format : "164"));
    var list = new StringBuilder();
    var targets = new StringBuilder();
    for (int n = 0; n < sheets.length; n++) {
      list.append("<sheet name=\"S%d\" r:id=\"r%d\"/>".formatted(n, n));
      targets.append("<Relationship Id=\"r%d\" Target=\"%d.xml\"/>".formatted(n, n));
      parts.put(
          "xl/" + n + ".xml", "<worksheet><sheetData>" + sheets[n] + "</sheetData></worksheet>");
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r=\"%s\"><workbookPr %s/><sheets>%s</sheets></workbook>"
            .formatted(RELATIONSHIPS, properties, list));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + targets + "</Relationships>");
    Path file = folder.resolve("table.xlsx");
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }
}
