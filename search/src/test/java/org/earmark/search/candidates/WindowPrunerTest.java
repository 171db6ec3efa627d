package org.earmark.search.candidates;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.earmark.acoustics.Sounds;
import org.earmark.indexer.IndexListener;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.indexer.Utterances;
import org.earmark.search.SearchOptions;
import org.earmark.search.Searcher;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.kernel.Kernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowPrunerTest {
  @Test
  void dropsWindowsThatLackTheKeywordsPhonemesAndKeepsItsOccurrence(@TempDir Path folder)
      throws IOException {
    new Indexer(folder).index(List.of(Sounds.SAMPLES), 1, new IndexListener() {});
    PronunciationPattern pattern =
        PronunciationPattern.of(
            Searcher.pronounce("dashwood", SearchOptions.DEFAULTS).get(0).pronunciation(), true);

    try (var index = SpeechIndex.open(folder);
        Snapshot snapshot = index.snapshot()) {
      List<FastPass.Match> all = matches(snapshot, pattern, false);
      List<FastPass.Match> pruned = matches(snapshot, pattern, true);

      assertThat(pruned.get(0)).isEqualTo(all.get(0));
      assertThat(all).containsAll(pruned).hasSizeGreaterThan(pruned.size());
    }
  }

  private static List<FastPass.Match> matches(
      Snapshot snapshot, PronunciationPattern pattern, boolean enabled) throws IOException {
    var fastPass = new FastPass(pattern.scan, 1000, Kernel.PREFERRED);
    var pruner =
        new WindowPruner(
            pattern,
            enabled,
            (segment, doc, base, columns, window) ->
                fastPass.offerColumns(base + doc, columns, window));
    for (LeafReaderContext segment : snapshot.searcher().getIndexReader().leaves()) {
      var utterances = new Utterances(segment.reader());
      for (int doc = 0; doc < segment.reader().maxDoc(); doc++) {
        if (utterances.isUtterance(doc)) {
          pruner.offer(utterances, doc, segment.docBase, List.of(FrameSpan.ALL));
        }
      }
    }
    return fastPass.best();
  }
}
