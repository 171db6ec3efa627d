package org.earmark.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.earmark.acoustics.Utterance;
import org.earmark.acoustics.foreign.ForeignSpeech;
import org.earmark.indexer.Indexer;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.store.StoreReader;

/** Counts the recordings that {@link ForeignSpeech} names, in first-pass indexes that it takes. */
public final class ForeignSpeechBenchmark {
  private ForeignSpeechBenchmark() {}

  public static void main(String[] args) throws IOException {
    var table =
        new Table(
            "Index", "Recordings", "Named as not English", "Blocks", "Median log-odds", "Highest");
    ForeignSpeech detector = ForeignSpeech.bundled();
    for (String index : args) {
      try (StoreReader reader = new Indexer(Path.of(index)).access().readers().open()) {
        List<Double> odds = new ArrayList<>();
        int named = 0;
        for (Recording recording : reader.recordings()) {
          List<Utterance> utterances =
              reader.utterances(recording.id()).stream().map(StoredUtterance::utterance).toList();
          named += detector.seconds(utterances) > 0 ? 1 : 0;
          ForeignSpeech.blocks(utterances).forEach(block -> odds.add(detector.logOdds(block)));
        }
        Collections.sort(odds);
        table.row(
            Path.of(index).getFileName(),
            reader.recordings().size(),
            named,
            odds.size(),
            odds.isEmpty() ? "" : Table.fixed(odds.get(odds.size() / 2), 1),
            odds.isEmpty() ? "" : Table.fixed(odds.get(odds.size() - 1), 1));
      }
    }
    System.out.print(table);
  }
}
