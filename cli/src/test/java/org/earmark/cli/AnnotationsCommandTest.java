package org.earmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.annotation.Annotations;
import org.earmark.indexer.annotation.Correction;
import org.earmark.indexer.annotation.Mark;
import org.earmark.indexer.annotation.Place;
import org.earmark.indexer.correction.TranscriptEditor;
import org.earmark.indexer.text.TranscriptPassage;
import org.earmark.search.Searcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnnotationsCommandTest {
  @TempDir Path folder;

  @Test
  void anExportMovesMarksAndCorrectionsToAnIndexThatWasBuiltElsewhere() throws IOException {
    Path old = Files.createDirectory(folder.resolve("old"));
    var place = new Place("its-old-id", "box/a.flac", 7.1, 0, 1, 1.58);
    Annotations.in(old)
        .put(new Mark("m", "dashwood", place, Mark.WRONG, 0.9, "", "", Instant.EPOCH));
    Annotations.in(old)
        .put(
            new Correction(
                "c",
                place,
                "",
                List.of(new Correction.Word("Dashwood", 1, 1.58)),
                "Zoë",
                Instant.EPOCH));
    Path file =
        Files.writeString(
            folder.resolve("export.jsonl"), Run.of("annotations", "export", "--index", old).out());
    Path index = folder.resolve("new");
    Run.of(
        "index",
        Files.copy(Sounds.DASHWOOD, folder.resolve("a.flac")),
        Files.copy(Sounds.DASHWOOD, folder.resolve("b.flac")),
        "--index",
        index);

    assertThat(Run.of("annotations", "import", file, "--index", index).err())
        .contains("Imported 2 annotations.");
    assertThat(Run.of("annotations", "import", file, "--index", index).err())
        .contains("already had 2");
    assertThat(Run.of("show", "a.flac", "--index", index).out()).isEqualTo("Dashwood\n");
    assertThat(Run.of("search", "dashwood", "--index", index).out())
        .containsSubsequence("b.flac", "a.flac", "marked wrong");
  }

  @Test
  void aReleasedIndexShowsItsCaptionsAtTheTimesThatItsMigrationStores() throws IOException {
    try (Stream<Path> files =
        Files.list(Sounds.ROOT.resolve("cli/src/test/resources/released/index"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    try (var index = SpeechIndex.open(folder)) {
      var library = new Searcher(index);
      Recording recording =
          library.recordings().stream()
              .filter(one -> !one.captionStamp().isEmpty())
              .findFirst()
              .orElseThrow();
      List<TranscriptPassage> before = library.passages(recording);

      new TranscriptEditor(new Indexer(folder).access()).migrate();

      assertThat(TranscriptPassage.words(before, 0)).isNotEmpty();
      assertThat(library.passages(recording)).isEqualTo(before);
    }
  }

  @Test
  void aFolderWithoutAnIndexIsAnError() {
    Run run = Run.of("annotations", "export", "--index", folder.resolve("typo"));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("there is no index");
    assertThat(Run.of("annotations").status()).isEqualTo(2);
  }
}
