package org.earmark.search.candidates;

import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.earmark.indexer.Utterances;

/** How much speech a search covers. Deleted utterances do not count. */
public record SpeechSize(int utterances, long frames) {
  private static final SpeechSize NONE = new SpeechSize(0, 0);

  /** Each segment is summed once, and again when some of it is deleted. */
  private static final Map<IndexReader.CacheKey, SpeechSize> BY_SEGMENT =
      Collections.synchronizedMap(new WeakHashMap<>());

  public static SpeechSize of(IndexReader index, DocFilter filter) throws IOException {
    SpeechSize total = NONE;
    for (LeafReaderContext segment : index.leaves()) {
      IndexReader.CacheHelper cache =
          filter.equals(DocFilter.ALL) ? segment.reader().getReaderCacheHelper() : null;
      SpeechSize size = cache == null ? null : BY_SEGMENT.get(cache.getKey());
      if (size == null) {
        size = sum(segment, filter);
        if (cache != null) {
          BY_SEGMENT.put(cache.getKey(), size);
        }
      }
      total = new SpeechSize(total.utterances + size.utterances, total.frames + size.frames);
    }
    return total;
  }

  private static SpeechSize sum(LeafReaderContext segment, DocFilter filter) throws IOException {
    var reader = new Utterances(segment.reader());
    int end = segment.docBase + segment.reader().maxDoc();
    int utterances = 0;
    long frames = 0;
    for (int doc = filter.nextDoc(segment.docBase); doc < end; doc = filter.nextDoc(doc + 1)) {
      if (reader.isUtterance(doc - segment.docBase)) {
        utterances++;
        frames += reader.frames(doc - segment.docBase);
      }
    }
    return new SpeechSize(utterances, frames);
  }
}
