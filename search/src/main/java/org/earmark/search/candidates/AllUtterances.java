package org.earmark.search.candidates;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexReader;
import org.earmark.spotter.FrameSpan;

/** Every document that passes a filter, as one window each. */
record AllUtterances(IndexReader index, DocFilter filter) implements Candidates {
  private static final List<FrameSpan> WHOLE = List.of(new FrameSpan(0, Integer.MAX_VALUE));

  @Override
  public Iterable<Windows> in(DocRanges.Range range) {
    int base = range.segment().docBase;
    return () ->
        IntStream.iterate(
                filter.nextDoc(base + range.from()),
                doc -> doc < base + range.to(),
                doc -> filter.nextDoc(doc + 1))
            .mapToObj(doc -> new Windows(doc, WHOLE))
            .iterator();
  }

  @Override
  public int utteranceCount() {
    return Math.min(index.maxDoc(), filter.size());
  }

  @Override
  public boolean truncated() {
    return false;
  }
}
