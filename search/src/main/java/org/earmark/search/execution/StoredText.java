package org.earmark.search.execution;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.earmark.indexer.Utterances;
import org.earmark.indexer.format.UtteranceText;
import org.jspecify.annotations.Nullable;

/** The text of a hit's utterance, and the network that gave its confidences. */
public record StoredText(UtteranceText text, String network) {

  /** Gives the texts of a list of hits in turn, and holds only a batch of them in memory. */
  public static final class Batches {
    private static final int SIZE = 1000;

    private final IndexReader index;
    private final List<ScoredHit> hits;
    private Map<Integer, StoredText> batch = Map.of();
    private int next;

    public Batches(IndexReader index, List<ScoredHit> hits) {
      this.index = index;
      this.hits = hits;
    }

    /** The text of the next hit's utterance, or null if it has none. */
    public @Nullable StoredText next() throws IOException {
      if (next % SIZE == 0) {
        batch = of(index, hits.subList(next, Math.min(next + SIZE, hits.size())));
      }
      return batch.get(hits.get(next++).doc());
    }
  }

  /** By document, for those of the hits' utterances that have a text. */
  private static Map<Integer, StoredText> of(IndexReader index, List<ScoredHit> hits)
      throws IOException {
    NavigableSet<Integer> docs = new TreeSet<>();
    hits.forEach(hit -> docs.add(hit.doc()));
    Map<Integer, StoredText> texts = new HashMap<>();
    for (LeafReaderContext segment : index.leaves()) {
      Set<Integer> own = docs.subSet(segment.docBase, segment.docBase + segment.reader().maxDoc());
      if (!own.isEmpty()) {
        var utterances = new Utterances(segment.reader());
        for (int doc : own) {
          UtteranceText text = utterances.text(doc - segment.docBase);
          if (text.isPresent()) {
            texts.put(doc, new StoredText(text, utterances.network(doc - segment.docBase)));
          }
        }
      }
    }
    return texts;
  }
}
