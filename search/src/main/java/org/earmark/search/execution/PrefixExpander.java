package org.earmark.search.execution;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.earmark.indexer.format.UtteranceDocuments;
import org.earmark.search.syntax.Clause;
import org.jspecify.annotations.Nullable;

/**
 * Adds to a prefix's words those of the index's own text, which may be names that no dictionary
 * has.
 */
final class PrefixExpander {
  /** Each word costs a search of its own. */
  private static final int MAX_WORDS = 24;

  private final IndexReader index;
  private final @Nullable Bits english;
  private final Set<String> warnings;
  private final Map<Clause.Or, List<Clause>> expanded = new HashMap<>();

  /**
   * Takes the words of the English documents, or of all without those. Adds to the warnings when it
   * leaves words out.
   */
  PrefixExpander(IndexReader index, @Nullable Bits english, Set<String> warnings) {
    this.english = english;
    this.index = index;
    this.warnings = warnings;
  }

  List<Clause> choices(Clause.Or or) throws IOException {
    if (or.prefix().isEmpty()) {
      return or.choices();
    }
    List<Clause> choices = expanded.get(or);
    if (choices == null) {
      choices = expand(or);
      expanded.put(or, choices);
    }
    return choices;
  }

  private List<Clause> expand(Clause.Or or) throws IOException {
    Map<String, Integer> counts = wordsStartingWith(or.prefix());
    for (Clause choice : or.choices()) {
      if (choice instanceof Clause.Term term) {
        counts.remove(term.text());
      }
    }
    if (counts.size() > MAX_WORDS) {
      warnings.add(
          "The transcripts have many more words that start with '"
              + or.prefix()
              + "', and only the commonest were searched for. Type more letters.");
    }
    Stream<Clause> added =
        counts.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .limit(MAX_WORDS)
            .flatMap(word -> Clause.Term.ofWord(word.getKey()).stream());
    return Stream.concat(or.choices().stream(), added).toList();
  }

  /** In alphabetical order, each with the number of utterances that have it. */
  private Map<String, Integer> wordsStartingWith(String letters) throws IOException {
    Map<String, Integer> counts = new TreeMap<>();
    Terms terms = MultiTerms.getTerms(index, UtteranceDocuments.TEXT);
    TermsEnum words = terms == null ? TermsEnum.EMPTY : terms.iterator();
    var prefix = new BytesRef(letters);
    if (words.seekCeil(prefix) != TermsEnum.SeekStatus.END) {
      for (BytesRef word = words.term();
          word != null && StringHelper.startsWith(word, prefix);
          word = words.next()) {
        int count =
            english == null
                ? words.docFreq()
                : countIn(english, words.postings(null, PostingsEnum.NONE));
        if (count > 0) {
          counts.put(word.utf8ToString(), count);
        }
      }
    }
    return counts;
  }

  private static int countIn(Bits wanted, PostingsEnum docs) throws IOException {
    int count = 0;
    while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      count += wanted.get(docs.docID()) ? 1 : 0;
    }
    return count;
  }
}
