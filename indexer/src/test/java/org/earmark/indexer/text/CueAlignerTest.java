package org.earmark.indexer.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CueAlignerTest {
  @Test
  void aCuesLastWordDoesNotDisplaceTheNextCuesFirst(@TempDir Path folder) throws IOException {
    Path audio =
        Files.copy(
            Sounds.SAMPLES.resolve("synthetic/glacier-lecture.m4a"), folder.resolve("glacier.m4a"));
    Files.copy(
        Sounds.SAMPLES.resolve("scripts/glacier-lecture.txt"), folder.resolve("glacier.txt"));
    new Indexer(folder.resolve("index")).index(List.of(audio), 2, new IndexListener() {});

    try (var index = SpeechIndex.open(folder.resolve("index"));
        Snapshot snapshot = index.snapshot()) {
      List<TranscriptWord> words =
          snapshot
              .storedIn(
                  snapshot.catalogue().recordings().get(0).id(),
                  new FrameSpan(0, Integer.MAX_VALUE))
              .stream()
              .flatMap(stored -> stored.text().words().stream())
              .toList();

      assertThat(words).filteredOn(word -> word.span().length() == 0).isEmpty();
      assertThat(words)
          .filteredOn(word -> word.letters().equals("notebooks"))
          .first()
          .satisfies(word -> assertThat(word.span().startSeconds()).isCloseTo(36.84, within(0.1)));
    }
  }
}
