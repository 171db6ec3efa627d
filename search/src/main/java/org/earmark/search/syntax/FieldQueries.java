package org.earmark.search.syntax;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.earmark.indexer.format.RecordingFields;
import org.earmark.language.text.TextFolding;
import org.earmark.search.QueryException;

/** The Lucene queries on one metadata field that filters are made of. */
record FieldQueries(String field) {
  static final Query NONE = new MatchNoDocsQuery();

  /** Sorts after every character. */
  private static final byte LAST = (byte) 0xFF;

  Query exists() {
    return new TermQuery(new Term(RecordingFields.FIELD, field));
  }

  Query has(RecordingFields.Trait trait) {
    return new TermQuery(RecordingFields.trait(field, trait));
  }

  Query exactly(String value) {
    return new TermQuery(RecordingFields.exact(field, value));
  }

  /** Matches a whole value, whatever its case and accents. */
  Query spelled(String value) {
    return new TermQuery(RecordingFields.folded(field, RecordingFields.fold(value)));
  }

  Query phrase(String text) {
    var phrase = new PhraseQuery.Builder();
    TextFolding.words(text).forEach(word -> phrase.add(RecordingFields.word(field, word)));
    return phrase.build();
  }

  /** Matches a value in which each word of the text starts some word. */
  Query wordsStarting(String text) {
    return all(
        TextFolding.words(text).stream()
            .map(word -> new PrefixQuery(RecordingFields.word(field, word)))
            .toArray(Query[]::new));
  }

  /** Matches a whole value against a pattern in which only {@code *} is special. */
  Query wildcard(String pattern) {
    return wildcard(List.of(pattern.split("\\*+", -1)));
  }

  /** Matches a value that is these pieces in order, with anything between them. */
  private Query wildcard(List<String> pieces) {
    String pattern =
        pieces.stream()
            .map(piece -> RecordingFields.fold(piece).replaceAll("[*?\\\\]", "\\\\$0"))
            .collect(Collectors.joining("*"));
    try {
      return new WildcardQuery(RecordingFields.folded(field, pattern));
    } catch (TooComplexToDeterminizeException | IllegalArgumentException e) {
      throw new QueryException("the pattern for " + field + " is too long, or has too many stars");
    }
  }

  Query containing(String text) {
    return wildcard(List.of("", text, ""));
  }

  /** Matches an alphabetical range, in which a bound stands for every value that starts with it. */
  Query between(FieldFilters.Bound low, FieldFilters.Bound high) {
    try {
      return new TermRangeQuery(
          RecordingFields.folded(field, "").field(),
          limit(low, !low.isOpen() && !low.inclusive()),
          limit(high, high.isOpen() || high.inclusive()),
          true,
          false);
    } catch (IllegalArgumentException e) {
      throw new QueryException("a bound of the range for " + field + " is too long");
    }
  }

  static Query all(Query... queries) {
    return combine(BooleanClause.Occur.FILTER, queries);
  }

  static Query any(Query... queries) {
    return combine(BooleanClause.Occur.SHOULD, queries);
  }

  static Query without(Query query, Query excluded) {
    return new BooleanQuery.Builder()
        .add(query, BooleanClause.Occur.FILTER)
        .add(excluded, BooleanClause.Occur.MUST_NOT)
        .build();
  }

  private BytesRef limit(FieldFilters.Bound bound, boolean pastIt) {
    var limit = new BytesRefBuilder();
    limit.append(
        RecordingFields.folded(field, bound.isOpen() ? "" : RecordingFields.fold(bound.text()))
            .bytes());
    if (pastIt) {
      limit.append(LAST);
    }
    return limit.toBytesRef();
  }

  private static Query combine(BooleanClause.Occur occur, Query... queries) {
    var combined = new BooleanQuery.Builder();
    for (Query query : queries) {
      combined.add(query, occur);
    }
    return combined.build();
  }
}
