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
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.earmark.indexer.format.UtteranceDocuments;
import org.earmark.search.syntax.Clause;

/**
 * Adds to a prefix's words those of the index's own text, which may be names that no dictionary
 * has.
 */
final class PrefixExpander {
  /** Each word costs a search of its own. */
  private static final int MAX_WORDS = 24;

  private final IndexReader index;
  private final Set<String> warnings;
  private final Map<Clause.Or, List<Clause>> expanded = new HashMap<>();

  /** Adds to the warnings when it leaves words out. */
  PrefixExpander(IndexReader index, Set<String> warnings) {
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
        counts.put(word.utf8ToString(), words.docFreq());
      }
    }
    return counts;
  }
}
