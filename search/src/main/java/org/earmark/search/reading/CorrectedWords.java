package org.earmark.search.reading;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.earmark.indexer.Utterances;
import org.earmark.indexer.format.StoredUtterance;
import org.earmark.indexer.format.UtteranceDocuments;
import org.earmark.language.text.TextFolding;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.text.TranscriptWord;

/**
 * Finds consecutive terms among the words that people have corrected. They listened, so the terms
 * were said there even if their spelling gives the wrong sounds.
 */
public record CorrectedWords(List<String> terms) {
  /** A place where the terms are written, with each one's span in the recording's frames. */
  public record Match(int doc, String recordingId, int channel, List<FrameSpan> spans) {}

  /** Returns each place where the terms are written, at least partly by a person. */
  public List<Match> find(IndexReader index, IntPredicate filter) throws IOException {
    List<Match> hits = new ArrayList<>();
    for (LeafReaderContext segment : index.leaves()) {
      DocIdSetIterator docs = correctedWithTerms(segment.reader());
      int doc = docs.nextDoc();
      if (doc == NO_MORE_DOCS) {
        continue;
      }
      var utterances = new Utterances(segment.reader());
      for (; doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
        if (filter.test(segment.docBase + doc) && utterances.isUtterance(doc)) {
          StoredUtterance stored = utterances.stored(doc);
          for (int first = 0; first < stored.corrected().words().size(); first++) {
            List<FrameSpan> matches = matchAt(stored, first);
            if (!matches.isEmpty()) {
              hits.add(
                  new Match(
                      segment.docBase + doc,
                      utterances.recordingId(doc),
                      stored.utterance().channel(),
                      matches));
            }
          }
        }
      }
    }
    return hits;
  }

  private DocIdSetIterator correctedWithTerms(LeafReader segment) throws IOException {
    DocIdSetIterator corrected = segment.getBinaryDocValues(UtteranceDocuments.CORRECTED);
    if (corrected == null
        || terms.stream()
            .anyMatch(term -> term.startsWith("/") || TextFolding.letters(term).isEmpty())) {
      return DocIdSetIterator.empty();
    }
    List<DocIdSetIterator> all = new ArrayList<>(List.of(corrected));
    for (String word : terms.stream().flatMap(term -> TextFolding.words(term).stream()).toList()) {
      DocIdSetIterator docs =
          segment.postings(new Term(UtteranceDocuments.TEXT, word), PostingsEnum.NONE);
      all.add(docs == null ? DocIdSetIterator.empty() : docs);
    }
    return ConjunctionUtils.intersectIterators(all);
  }

  /** Each term's span if they start at a word, and otherwise none. */
  private List<FrameSpan> matchAt(StoredUtterance stored, int first) {
    List<TranscriptWord> words = stored.corrected().words();
    List<FrameSpan> matches = new ArrayList<>();
    int next = first;
    for (String term : terms) {
      String left = TextFolding.letters(term);
      int from = next;
      while (!left.isEmpty() && next < words.size() && left.startsWith(words.get(next).letters())) {
        left = left.substring(words.get(next++).letters().length());
      }
      if (!left.isEmpty()) {
        return List.of();
      }
      int start = words.get(from).span().start();
      // A word that found no room between its neighbours has no length, and a hit must have one.
      FrameSpan span = new FrameSpan(start, start + 1).union(words.get(next - 1).span());
      matches.add(span);
    }
    return words.get(first).letters().isEmpty()
            || stored.uncorrected().words().containsAll(words.subList(first, next))
        ? List.of()
        : matches;
  }
}
