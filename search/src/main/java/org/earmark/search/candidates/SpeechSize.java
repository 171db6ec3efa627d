package org.earmark.search.candidates;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.indexer.Utterances;
import org.earmark.indexer.format.ReaderCache;
import org.earmark.indexer.format.UtteranceDocuments;

/** How much speech a search covers. Deleted utterances do not count. */
public record SpeechSize(int utterances, long frames) {
  private static final SpeechSize NONE = new SpeechSize(0, 0);

  /** Each segment is summed once, and again when some of it is deleted. */
  private static final ReaderCache<SpeechSize> BY_SEGMENT = new ReaderCache<>();

  public static SpeechSize of(IndexReader index, DocFilter filter) throws IOException {
    SpeechSize total = NONE;
    for (LeafReaderContext segment : index.leaves()) {
      IndexReader.CacheHelper cache =
          filter.equals(DocFilter.ALL) ? segment.reader().getReaderCacheHelper() : null;
      SpeechSize size = BY_SEGMENT.get(cache, () -> sum(segment, filter));
      total = new SpeechSize(total.utterances + size.utterances, total.frames + size.frames);
    }
    return total;
  }

  /** The part of a filter's speech that has no text at all. */
  public static SpeechSize withoutText(IndexSearcher searcher, DocFilter filter)
      throws IOException {
    var lacking =
        new BooleanQuery.Builder()
            .add(new FieldExistsQuery(UtteranceDocuments.FRAMES), BooleanClause.Occur.FILTER);
    for (String text :
        List.of(
            UtteranceDocuments.RECOGNISED,
            UtteranceDocuments.SUPPLIED,
            UtteranceDocuments.CORRECTED)) {
      lacking.add(new FieldExistsQuery(text), BooleanClause.Occur.MUST_NOT);
    }
    return of(searcher.getIndexReader(), DocFilter.matching(searcher, lacking.build()).and(filter));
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
