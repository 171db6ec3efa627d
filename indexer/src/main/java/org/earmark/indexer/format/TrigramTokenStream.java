package org.earmark.indexer.format;

import java.util.Iterator;
import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;

/** A single-use token stream of an utterance's trigrams, with frame numbers as positions. */
final class TrigramTokenStream extends TokenStream {
  private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);
  private final List<TrigramExtractor.Posting> all;
  private final Iterator<TrigramExtractor.Posting> postings;
  private int frame = -1;

  TrigramTokenStream(List<TrigramExtractor.Posting> postings) {
    all = postings;
    this.postings = postings.iterator();
  }

  List<TrigramExtractor.Posting> postings() {
    return all;
  }

  @Override
  public boolean incrementToken() {
    if (!postings.hasNext()) {
      return false;
    }
    clearAttributes();
    TrigramExtractor.Posting next = postings.next();
    term.setBytesRef(next.term());
    increment.setPositionIncrement(next.frame() - frame);
    frame = next.frame();
    return true;
  }
}
