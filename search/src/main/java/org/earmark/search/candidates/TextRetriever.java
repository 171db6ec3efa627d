package org.earmark.search.candidates;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.earmark.indexer.Utterances;
import org.earmark.indexer.format.UtteranceDocuments;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;

/**
 * Proposes the places where the stored text has a term's words. The spotter still judges them by
 * their sound, so they only keep the phoneme stages' caps from losing a hit. It proposes no more
 * utterances than spans are kept, and a deeper search gets the rest.
 *
 * @param words the term's, folded
 */
public record TextRetriever(IndexReader index, List<String> words) implements CandidateGenerator {

  private static final int MARGIN_FRAMES = 10;

  @Override
  public Candidates generate(PronunciationPattern pattern, DocFilter filter, Depth depth)
      throws IOException {
    int wanted = depth.spansFor(pattern);
    List<Candidates.Windows> found = new ArrayList<>();
    for (LeafReaderContext segment : index.leaves()) {
      DocIdSetIterator docs = docsWithAllWords(segment.reader());
      int doc = docs.nextDoc();
      if (doc == NO_MORE_DOCS) {
        continue;
      }
      var utterances = new Utterances(segment.reader());
      for (; doc != NO_MORE_DOCS && found.size() < wanted; doc = docs.nextDoc()) {
        if (filter.accepts(segment.docBase + doc) && utterances.isUtterance(doc)) {

          found.add(
              new Candidates.Windows(
                  segment.docBase + doc,
                  windows(utterances.text(doc).words(), utterances.span(doc))));
        }
      }
    }
    return new ListedCandidates(found.stream().filter(next -> !next.windows().isEmpty()).toList());
  }

  private DocIdSetIterator docsWithAllWords(LeafReader segment) throws IOException {
    List<DocIdSetIterator> postings = new ArrayList<>();
    for (String word : Set.copyOf(words)) {
      PostingsEnum docs =
          segment.postings(new Term(UtteranceDocuments.TEXT, word), PostingsEnum.NONE);
      if (docs == null) {
        return DocIdSetIterator.empty();
      }
      postings.add(docs);
    }
    return postings.size() > 1
        ? ConjunctionUtils.intersectIterators(postings)
        : postings.isEmpty() ? DocIdSetIterator.empty() : postings.get(0);
  }

  /** Around each run of the text that spells the term, in the utterance's frames. */
  private List<FrameSpan> windows(List<TranscriptWord> text, FrameSpan utterance) {
    String wanted = String.join("", words);
    List<FrameSpan> windows = new ArrayList<>();
    for (int first = 0; first < text.size(); first++) {
      var spelled = new StringBuilder();
      int end = first;
      while (end < text.size() && spelled.length() < wanted.length()) {
        spelled.append(text.get(end++).letters());
      }
      FrameSpan run =
          text.get(first)
              .span()
              .union(text.get(Math.max(end - 1, first)).span())
              .widen(MARGIN_FRAMES);
      if (wanted.contentEquals(spelled)
          && !text.get(first).letters().isEmpty()
          && run.overlap(utterance) > 0) {
        int start = Math.max(run.start() - utterance.start(), 0);
        windows.add(new FrameSpan(start, start + run.overlap(utterance)));
      }
    }
    return windows;
  }
}
