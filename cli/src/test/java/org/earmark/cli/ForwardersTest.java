package org.earmark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Ngrams;
import org.earmark.indexer.Portable;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.Answer;
import org.earmark.search.Hit;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.spotter.Phoneme;
import org.earmark.webapp.AnswerJson;
import org.earmark.webapp.Export;
import org.earmark.webapp.TextGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that the deprecated forwarders of released classes still work. */
@SuppressWarnings("deprecation")
class ForwardersTest {
  @TempDir Path folder;

  @Test
  void theDictionaryAndTextFilesAreStillInAcoustics() throws IOException {
    assertThat(org.earmark.acoustics.Dictionary.variants("cat"))
        .containsExactly(List.of(Phoneme.K, Phoneme.AE, Phoneme.T));
    assertThat(
            org.earmark.acoustics.TextFiles.read(
                Files.writeString(folder.resolve("a.txt"), "\uFEFFZoë")))
        .isEqualTo("Zoë");
  }

  @Test
  void exportsAreStillInTheWebapp() throws IOException {
    new Indexer(folder).index(List.of(Sounds.DASHWOOD), 1, new IndexListener() {});
    try (var index = SpeechIndex.open(folder)) {
      Answer answer = new Searcher(index).search("dashwood", SearchOptions.DEFAULTS);
      Hit hit = answer.hits().get(0);

      Export.File file = Export.CSV.files(List.of(new Export.Row("dashwood", hit, "right"))).get(0);

      assertThat(new String(file.content().bytes(), UTF_8))
          .contains("dashwood,sense-and-sensibility-0870.flac,0,", ",right");
      assertThat(AnswerJson.lines(answer).get(0)).startsWith("{\"query\":\"dashwood\"");
      assertThat(Portable.recording(Portable.pack(hit.recording())).id())
          .isEqualTo(hit.recording().id());
    }
    assertThat(TextGrid.of(Map.of("words", List.of(new TextGrid.Interval(0, 1, "cat"))), 2))
        .contains("text = \"cat\"", "intervals: size = 2");
    assertThat(Ngrams.term(Phoneme.K, Phoneme.AE, Phoneme.T).bytes().bytes)
        .containsExactly(20, 2, 31);
  }
}
