package org.earmark.indexer.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.earmark.acoustics.Fuzz;
import org.earmark.indexer.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetadataTableTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file,Speaker Name,year\ntape.wav,\"Brun, Zoë\",1984\n",
        "\uFEFFsep=;\r\nFile;Speaker name;Year\r\ntape.wav;Brun, Zoë;1984\r\n;;\r\n",
        "Oral history, box 4,,\n,,\n\"Year\",\"File name\",\"Speaker name\",\n\n1984 , tape.wav ,\"Brun, Zoë\",\n",
        "path\tspeaker-name\tyear\rtape.wav\tBrun, Zoë\t1984",
      })
  void readsATableAsSpreadsheetsSaveIt(String text) throws IOException {
    assertThat(read(text).rows())
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.recording()).isEqualTo("tape.wav");
              assertThat(row.values())
                  .isEqualTo(Map.of("speaker_name", "Brun, Zoë", "year", "1984"));
            });
  }

  @Test
  void namesWhatIsWrongWithATable() {
    assertThatThrownBy(() -> read("title,year\na,1"))
        .hasMessageContaining("one is: file, filename");
    assertThatThrownBy(() -> read("file,speaker\na,Brun, Zoë"))
        .hasMessageContaining("row 2: 'Zoë' lies past the last heading");
    assertThatThrownBy(() -> read("file,speaker\na,\"Brun")).hasMessageContaining("never closed");
  }

  @Test
  void aRowMatchesItsRecordingByAnyPathSuffix() throws IOException {
    List<Recording> recordings =
        List.of(recording("1990/a.wav"), recording("1991/a.wav"), recording("1991/b.wav"));
    List<String> warnings = new ArrayList<>();

    var matched =
        read("file,n\n1990\\A.WAV,1\nb,2\na.wav,3\nc.wav,4").match(recordings, warnings::add);

    assertThat(matched)
        .isEqualTo(
            Map.of(
                recordings.get(0).id(),
                Map.of("n", "1"),
                recordings.get(2).id(),
                Map.of("n", "2")));
    assertThat(warnings)
        .satisfiesExactly(
            first -> assertThat(first).contains("row 4", "several recordings"),
            second -> assertThat(second).contains("row 5", "no indexed recording"));
  }

  @Test
  void aDamagedTableEndsInAClearError() throws IOException {
    byte[] sample =
        "Box 4,,\nfile,speaker,year\na.wav,\"Brun, Zoë\",1984\nb,,1990\n".getBytes(UTF_8);

    Fuzz.assertClearErrors(
        sample,
        2000,
        folder,
        file -> MetadataTable.read(file, UTF_8).match(List.of(recording("a.wav")), warning -> {}));
  }

  private Recording recording(String name) {
    var source =
        new Recording.Source(
            folder.resolve(name).toUri().toString(),
            new Recording.Stamp(0, 0),
            1,
            1,
            Map.of(),
            List.of());
    return new Recording(name, name, source, Map.of(), "");
  }

  private MetadataTable read(String text) throws IOException {
    return MetadataTable.read(Files.writeString(folder.resolve("table.csv"), text), UTF_8);
  }
}
