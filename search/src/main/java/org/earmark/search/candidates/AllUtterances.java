package org.earmark.search.candidates;

import java.util.Iterator;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.earmark.spotter.FrameSpan;

/** Every document that passes a filter, as one window each. */
record AllUtterances(IndexReader index, DocFilter filter) implements Candidates {
  private static final List<FrameSpan> WHOLE = List.of(FrameSpan.ALL);

  @Override
  public Iterable<Windows> in(DocRanges.Range range) {
    int base = range.segment().docBase;
    return () ->
        new Iterator<>() {
          private int doc = filter.nextDoc(base + range.from());

          @Override
          public boolean hasNext() {
            return doc < base + range.to();
          }

          @Override
          public Windows next() {
            var windows = new Windows(doc, WHOLE);
            doc = filter.nextDoc(doc + 1);
            return windows;
          }
        };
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
