package org.earmark.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.util.IOUtils;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.SpeechIndex;
import org.earmark.search.train.KeywordSampler;
import org.earmark.search.train.LabelledIndex;
import org.earmark.search.train.ReferenceAlignment;

/** The speech sets that a program's arguments name as {@code SET_FOLDER=INDEX_FOLDER}. */
final class OpenSets implements Closeable {
  record OpenSet(Path folder, Path indexFolder, LabelledIndex index) {
    /** The keywords that are kept for measuring. */
    Set<String> keywords() throws IOException {
      Path queries = folder.resolve("queries.txt");
      return KeywordSampler.keywordsOf(
          Files.exists(queries) ? Files.readAllLines(queries) : List.of());
    }

    boolean isTranscribed() {
      return !index.snapshot().header().otherSpotters().isEmpty();
    }
  }

  private final List<Closeable> opened = new ArrayList<>();

  /** Opens the sets in a list with commas. Their references have phoneme times only if asked. */
  List<OpenSet> open(String list, boolean withPhonemes) throws IOException {
    List<OpenSet> sets = new ArrayList<>();
    for (String pair : list.split(",", -1)) {
      String[] folders = pair.split("=", -1);
      if (folders.length != 2) {
        throw new IllegalArgumentException("expected SET=INDEX, not '" + pair + "'");
      }
      Path set = Path.of(folders[0]);
      Snapshot snapshot = snapshot(Path.of(folders[1]));
      ReferenceAlignment reference =
          withPhonemes
              ? ReferenceAlignment.of(set, snapshot, UTF_8, System.err::println)
              : ReferenceAlignment.wordsOf(set, snapshot);
      sets.add(new OpenSet(set, Path.of(folders[1]), new LabelledIndex(snapshot, reference)));
    }
    return sets;
  }

  Snapshot snapshot(Path folder) throws IOException {
    var index = SpeechIndex.open(folder);
    opened.add(index);
    Snapshot snapshot = index.snapshot();
    opened.add(0, snapshot);
    return snapshot;
  }

  static Set<String> keywordsOf(List<OpenSet> sets) throws IOException {
    Set<String> keywords = new LinkedHashSet<>();
    for (OpenSet set : sets) {
      keywords.addAll(set.keywords());
    }
    return keywords;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(opened);
  }
}
