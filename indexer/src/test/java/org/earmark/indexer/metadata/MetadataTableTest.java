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
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earmark.acoustics.Fuzz;
import org.earmark.indexer.Recording;
import org.earmark.indexer.date.DateReadings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
    Recording,inventory¶¶File Path,Speaker¶x/a.wav,Ann                  => x/a.wav {speaker=Ann}
    File,list of 1984¶File,Speaker¶b,Ann                                => y/b.wav {speaker=Ann}
    File,"a stray quote¶Speaker;Recording¶Ann;b                         => y/b.wav {speaker=Ann}
    file,type¶b,Recording¶c,Recording                                   => y/b.wav {type=Recording} y/c.mp3 {type=Recording}
    "Tape¶No.","File¶name"¶7,b                                          => y/b.wav {tape_no=7}
    "Audio¶file","Tape¶No."¶b,7                                         => y/b.wav {tape_no=7}
    File,Tape,¶name,No.,Speaker¶b,7,Ann                                 => y/b.wav {speaker=Ann, tape_no=7}
    File,Speaker,,Tape¶,First,Last,¶b,Ann,Lee,7                         => y/b.wav {speaker_first=Ann, speaker_last=Lee, tape=7}
    Source,,Speaker¶File,Tape,¶b,7,Ann                                  => y/b.wav {speaker=Ann, tape=7}
    file,n¶b,1¶file,n¶c,2                                               => y/b.wav {n=1} y/c.mp3 {n=2}
    File,Recording¶17,b                                                 => y/b.wav {file=17}
    Recording,Audio File¶First talk,b.wav                               => y/b.wav {recording=First talk}
    Folder,File¶x,a.wav¶y\\,a.wav                                       => x/a.wav {folder=x} y/a.wav {folder=y\\}
    File,Full path¶a.wav,y/a.wav                                        => y/a.wav {file=a.wav}
    Master file,Access file¶b.wav,b.mp3¶c.wav,c.mp3                     => y/b.wav {access_file=b.mp3} y/c.mp3 {access_file=c.mp3}
    File Path,n¶D:\\Tapes\\y\\b.wav,1¶file:///mnt/old/y/%63.mp3,2       => y/b.wav {n=1} y/c.mp3 {n=2}
    filename,dc.subject,dc.subject,dc:title¶b,Ships,Ports,News          => y/b.wav {dc_subject=Ships; Ports, dc_title=News}
    """)
  void theRowsDecideWhichHeadingsAndWhichColumnNameTheFiles(String table, String expected)
      throws IOException {
    List<Recording> recordings =
        Stream.of("x/a.wav", "y/a.wav", "y/b.wav", "y/c.mp3").map(this::recording).toList();
    List<String> warnings = new ArrayList<>();

    var matched = new TreeMap<>(read(table.replace("¶", "\r\n")).match(recordings, warnings::add));

    assertThat(
            matched.entrySet().stream()
                .map(row -> row.getKey() + " " + row.getValue())
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Folder,File,n\nx,a.wav,1\nz,a.wav,2",
        "File,Path,n\na.wav,x/a.wav,1\na.wav,z/a.wav,2",
        "Path,n\nx/a.wav,1\nold/x/a.wav,2"
      })
  void aRowAboutAFileOfTheSameNameElsewhereIsLeftOut(String table) throws IOException {
    List<String> warnings = new ArrayList<>();

    var matched = read(table).match(List.of(recording("x/a.wav")), warnings::add);

    assertThat(matched.get("x/a.wav")).containsEntry("n", "1");
    assertThat(warnings).singleElement().asString().contains("row 3", "no indexed recording");
  }

  @Test
  void aDateTakesItsOrderFromRowsThatAreNotIndexedToo() throws IOException {
    List<String> warnings = new ArrayList<>();
    Recording recording = recording("a.wav");

    var matched =
        read("file,date,\na,1/2/87,lost\nb,14/2/87").match(List.of(recording), warnings::add);

    Recording described = recording.withColumns(matched.get("a.wav"));
    assertThat(described.metadata()).isEqualTo(Map.of("date", "1/2/87"));
    assertThat(described.date().orElseThrow().monthFirst())
        .isEqualTo(DateReadings.of("1987-02-01").orElseThrow().dayFirst());
    assertThat(warnings)
        .satisfiesExactly(
            row -> assertThat(row).contains("row 3"),
            column -> assertThat(column).contains("column 3", "'lost'"),
            century -> assertThat(century).contains("'1/2/87'", "1930 to 2029"));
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
