package org.earmark.indexer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.earmark.acoustics.Sounds;
import org.earmark.spotter.Phoneme;

/** A recording of three utterances, and the check that an index holds only whole ones. */
final class IndexAssertions {
  private static final int UTTERANCES = 3;

  private IndexAssertions() {}

  static Path record(Path file) throws IOException {
    float[] word =
        Arrays.copyOfRange(Sounds.read(Sounds.DASHWOOD), Sounds.RATE, 3 * Sounds.RATE / 2);
    float[] sound = new float[7 * Sounds.RATE];
    for (int n = 0; n < UTTERANCES; n++) {
      System.arraycopy(word, 0, sound, 3 * n * Sounds.RATE, word.length);
    }
    return Sounds.write(file, sound);
  }

  /** Returns the names of the recordings. */
  static Set<String> assertWhole(Directory directory) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      Map<String, Integer> counts = new HashMap<>();
      for (LeafReaderContext segment : reader.leaves()) {
        var utterances = new Utterances(segment.reader());
        for (int doc = 0; doc < segment.reader().maxDoc(); doc++) {
          if (utterances.isUtterance(doc)
              && utterances.utterance(doc, Phoneme.ALL).speech().frames() > 0) {
            counts.merge(utterances.recordingId(doc), 1, Integer::sum);
          }
        }
      }
      var recordings = new Catalogue(new IndexSearcher(reader)).recordings();
      assertThat(counts)
          .isEqualTo(recordings.stream().collect(Collectors.toMap(Recording::id, r -> UTTERANCES)));
      return recordings.stream().map(Recording::name).collect(Collectors.toSet());
    }
  }
}
