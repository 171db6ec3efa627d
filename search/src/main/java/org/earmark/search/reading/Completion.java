package org.earmark.search.reading;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.earmark.indexer.format.UtteranceDocuments;

/**
 * A word of the archive's transcripts, folded as the index keeps it.
 *
 * @param count the number of utterances that have it
 */
public record Completion(String word, int count) {
  private static final Comparator<Completion> COMMONEST_FIRST =
      Comparator.comparingInt(Completion::count).reversed().thenComparing(Completion::word);

  /** The commonest words that start with a folded prefix. */
  public static List<Completion> of(IndexReader index, String prefix, int limit)
      throws IOException {
    Terms terms = MultiTerms.getTerms(index, UtteranceDocuments.TEXT);
    if (terms == null) {
      return List.of();
    }
    var start = new BytesRef(prefix);
    TermsEnum words = terms.iterator();
    var bounds = new PriorityQueue<>(COMMONEST_FIRST);
    for (BytesRef word = words.seekCeil(start) == TermsEnum.SeekStatus.END ? null : words.term();
        word != null && StringHelper.startsWith(word, start);
        word = words.next()) {
      bounds.add(new Completion(word.utf8ToString(), words.docFreq()));
    }
    // A document frequency includes deleted documents, such as those of a word that was corrected,
    // so it is only an upper bound.
    var searcher = new IndexSearcher(index);
    var best = new TreeSet<>(COMMONEST_FIRST);
    while (!bounds.isEmpty()
        && (best.size() < limit || COMMONEST_FIRST.compare(bounds.element(), best.last()) < 0)) {
      String word = bounds.remove().word;
      int count = searcher.count(new TermQuery(new Term(UtteranceDocuments.TEXT, word)));
      if (count > 0 && best.add(new Completion(word, count)) && best.size() > limit) {
        best.pollLast();
      }
    }
    return List.copyOf(best);
  }

  /** Adds up the counts of several shards. */
  public static List<Completion> merge(List<Completion> all, int limit) {
    return all.stream()
        .collect(Collectors.toMap(Completion::word, Completion::count, Integer::sum))
        .entrySet()
        .stream()
        .map(entry -> new Completion(entry.getKey(), entry.getValue()))
        .sorted(COMMONEST_FIRST)
        .limit(limit)
        .toList();
  }
}
