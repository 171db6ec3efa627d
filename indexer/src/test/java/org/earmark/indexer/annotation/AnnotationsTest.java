package org.earmark.indexer.annotation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.earmark.indexer.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnnotationsTest {
  private static final Instant NOON = Instant.parse("2020-01-01T12:00:00Z");
  private static final Place PLACE = new Place("r1", "box/tape.wav", 60, 0, 1.5, 2.5);

  @TempDir Path folder;

  @Test
  void aFileCutAtAnyByteKeepsItsWholeLinesAndTakesMore() throws IOException {
    List<Note> notes = List.of(note("a", "Zoë said\n\"so\"", 0), note("b", "two", 0));
    for (Note note : notes) {
      Annotations.in(folder).put(note);
    }
    byte[] whole = Files.readAllBytes(folder.resolve(Journal.NAME));
    int firstLine = AnnotationJson.line(Change.put(notes.get(0))).getBytes(UTF_8).length;

    for (int length = 0; length <= whole.length; length++) {
      Path cut = Files.createDirectory(folder.resolve("cut" + length));
      Files.write(cut.resolve(Journal.NAME), Arrays.copyOf(whole, length));
      List<Note> expected =
          new ArrayList<>(
              notes.subList(0, length < firstLine ? 0 : length < whole.length - 1 ? 1 : 2));
      assertThat(Annotations.in(cut).all(Note.class)).isEqualTo(expected);
      if (length % 50 == 0 || length == firstLine) {
        expected.add(note("c", "after the crash", 0));
        Annotations.in(cut).put(note("c", "after the crash", 0));
        assertThat(AnnotationTransfer.parse(Files.readString(cut.resolve(Journal.NAME)), ""))
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void aDamagedLineIsNamedAndKeptAndCostsNoOther() throws IOException {
    Path file = folder.resolve(Journal.NAME);
    Annotations annotations = Annotations.in(folder);
    annotations.put(note("a", "one", 0));
    Files.writeString(
        file,
        "{\"kind\": \"note\", \"id\": \"half\"}\n"
            + AnnotationJson.line(Change.put(note("b", "by another process", 0)))
            + "\n",
        StandardOpenOption.APPEND);
    annotations.put(note("c", "three", 0));

    assertThat(annotations.all(Note.class)).extracting(Note::id).containsExactly("a", "b", "c");
    assertThat(annotations.problems()).singleElement().asString().contains("line 2");
    assertThat(file).content().contains("half");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "John  DASHWOOD",
        "\"john dashwood\"",
        "john dashwood _year:1984",
        "(john dashwood) path=\"a \\\"b\\\" c.wav\"",
        "john dashwood AND date:[1980 TO June 1984] -speaker:\"zoe brun\"",
        "duration>=10m john dashwood NOT dc.subject:(a OR b)"
      })
  void marksIgnoreCaseAndFilters(String query) {
    assertThat(Mark.keyOf(query)).isEqualTo("john dashwood");
  }

  @Test
  void anImportFindsRecordingsByNameAndKeepsLaterVersions() throws IOException {
    Annotations annotations = Annotations.in(folder);
    List<Recording> recordings =
        List.of(recording("r2", "other/tape.wav", 60), recording("r3", "tape.wav", 99));
    annotations.put(note("a", "edited here", 5));
    List<Annotation> incoming =
        List.of(
            note("a", "older", 0),
            new Mark("m", "budget", PLACE, Mark.WRONG, 0.7, "", "", NOON),
            new Correction(
                "c",
                PLACE,
                "bud jet",
                List.of(new Correction.Word("budget", 1.5, 2.5)),
                "Ann",
                NOON),
            new PassageCollection(
                "k",
                "Money",
                List.of(
                    new PassageCollection.Item(
                        new Place("r9", "gone.wav", 5, 0, 1, 2), "text", "")),
                "",
                NOON,
                3));

    AnnotationTransfer.Summary first = AnnotationTransfer.merge(incoming, annotations, recordings);

    assertThat(first)
        .isEqualTo(new AnnotationTransfer.Summary(3, 0, 1, Set.of("gone.wav"), Set.of("r2")));
    assertThat(annotations.marks("Budget").get(0).place().recordingId()).isEqualTo("r2");
    assertThat(annotations.all(Note.class).get(0).text()).isEqualTo("edited here");
    assertThat(AnnotationTransfer.merge(incoming, annotations, recordings).unchanged())
        .isEqualTo(3);
    assertThat(AnnotationTransfer.parse(AnnotationTransfer.export(annotations), ""))
        .isEqualTo(annotations.all(Annotation.class));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"start\":1.5|\"start\":-1",
        "\"text\":\"one\"|\"text\":null",
        "\"text\"|\"txt\"",
        "\"start\"|\"begin\"",
        "\"recording_id\"|\"rid\"",
        "\"note\"|\"poem\"",
        "2020-01-01T|noon",
        "}|"
      })
  void aBadLineRefusesTheWholeImport(String replacement) {
    String good = AnnotationJson.line(Change.put(note("a", "one", 0)));
    String[] parts = replacement.split("\\|", -1);

    assertThatThrownBy(
            () ->
                AnnotationTransfer.parse(
                    good + "\n" + good.replace(parts[0], parts[1]), "notes.jsonl"))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("notes.jsonl, line 2", "Nothing was imported");
  }

  private static Note note(String id, String text, int seconds) {
    return new Note(id, PLACE, text, "Ann", NOON.plusSeconds(seconds), 1);
  }

  private static Recording recording(String id, String name, double seconds) {
    return new Recording(
        id,
        name,
        new Recording.Source(
            "file:///" + name, new Recording.Stamp(1, 1), seconds, 1, Map.of(), List.of()),
        Map.of(),
        "");
  }
}
