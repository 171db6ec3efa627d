package org.earmark.search.filter;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.CatalogueIndex;
import org.earmark.indexer.format.DocumentKind;
import org.earmark.indexer.format.RecordingFields;
import org.earmark.search.syntax.FilterCondition;

/**
 * Finds the recordings that pass a filter. Each field's Lucene query runs once, one segment at a
 * time, so that a time budget can stop the work in between. Not thread-safe.
 */
final class FilterRun {
  /** The language of speech for which the index knows none. */
  static final String UNKNOWN = "";

  private static final int MAX_SHOWN_CHARACTERS = 80;
  private static final Sort BY_NAME =
      new Sort(new SortField(RecordingFields.NAME, SortField.Type.STRING));

  private final IndexSearcher catalogue;
  private final BooleanSupplier inTime;
  private final Set<String> warnings;
  private final Map<Query, FixedBitSet> results = new HashMap<>();
  private final Set<FilterCondition.Field> checked = new HashSet<>();

  /**
   * Once {@code inTime} is false, the results mean nothing. Values that cannot be tested add to the
   * warnings.
   */
  FilterRun(CatalogueIndex catalogue, BooleanSupplier inTime, Set<String> warnings) {
    this.catalogue = catalogue.searcher();
    this.inTime = inTime;
    this.warnings = warnings;
  }

  /** The documents of all recordings. */
  FixedBitSet all() throws IOException {
    return matches(DocumentKind.RECORDING.query()).clone();
  }

  /**
   * The documents of the recordings in which any channel passes.
   *
   * @param language that of the speech, or {@link #UNKNOWN}
   */
  FixedBitSet passing(FilterCondition condition, String language) throws IOException {
    var passing = new FixedBitSet(catalogue.getIndexReader().maxDoc());
    for (int first : firstChannels(condition)) {
      passing.or(passing(condition, first, language));
    }
    return passing;
  }

  /** The documents of the recordings in which any channel and any of their languages pass. */
  FixedBitSet passing(FilterCondition condition, IndexReader speech) throws IOException {
    FixedBitSet unknown = passing(condition, UNKNOWN);
    if (!namesLanguage(condition)) {
      return unknown;
    }
    var known = new FixedBitSet(unknown.length());
    UtteranceLanguages languages = UtteranceLanguages.of(speech);
    for (String code : languages.byCode().keySet()) {
      FixedBitSet spoken =
          matches(
              new TermInSetQuery(DocumentKind.RECORDING_ID, languages.recordings(speech, code)));
      unknown.andNot(spoken);
      FixedBitSet passing = passing(condition, code);
      passing.and(spoken);
      known.or(passing);
    }
    known.or(unknown);
    return known;
  }

  /** Whether the language of an utterance can decide a condition. */
  static boolean namesLanguage(FilterCondition condition) {
    if (condition instanceof FilterCondition.And and) {
      return namesLanguage(and.left()) || namesLanguage(and.right());
    }
    if (condition instanceof FilterCondition.Or or) {
      return namesLanguage(or.left()) || namesLanguage(or.right());
    }
    return condition instanceof FilterCondition.Not not
        ? namesLanguage(not.negated())
        : condition instanceof FilterCondition.Language;
  }

  /**
   * Cuts the channels into runs that a condition treats alike, and returns the first of each run. A
   * condition that names no channel has one run.
   */
  static NavigableSet<Integer> firstChannels(FilterCondition condition) {
    NavigableSet<Integer> firsts = new TreeSet<>(Set.of(0));
    if (condition instanceof FilterCondition.Channels channels) {
      firsts.add((int) Math.max(0, Math.ceil(channels.low())));
      firsts.add((int) Math.max(0, Math.floor(channels.high()) + 1));
    } else if (condition instanceof FilterCondition.And and) {
      firsts.addAll(firstChannels(and.left()));
      firsts.addAll(firstChannels(and.right()));
    } else if (condition instanceof FilterCondition.Or or) {
      firsts.addAll(firstChannels(or.left()));
      firsts.addAll(firstChannels(or.right()));
    } else if (condition instanceof FilterCondition.Not not) {
      firsts.addAll(firstChannels(not.negated()));
    }
    return firsts;
  }

  /** The documents of the recordings that have a channel, and pass there. */
  FixedBitSet passing(FilterCondition condition, int channel, String language) throws IOException {
    FixedBitSet passing = evaluate(condition, channel, language);
    if (channel > 0) {
      passing.and(
          matches(
              RecordingFields.numbers(RecordingFields.CHANNEL, channel, Double.POSITIVE_INFINITY)));
    }
    return passing;
  }

  /** Returns a set that the caller may change. */
  private FixedBitSet evaluate(FilterCondition condition, int channel, String language)
      throws IOException {
    if (condition instanceof FilterCondition.Field field) {
      if (checked.add(field)) {
        warnOfDoubts(field);
      }
      return matches(field.matches()).clone();
    }
    FixedBitSet docs;
    if (condition instanceof FilterCondition.And and) {
      docs = evaluate(and.left(), channel, language);
      docs.and(evaluate(and.right(), channel, language));
    } else if (condition instanceof FilterCondition.Or or) {
      docs = evaluate(or.left(), channel, language);
      docs.or(evaluate(or.right(), channel, language));
    } else if (condition instanceof FilterCondition.Not not) {
      docs = all();
      docs.andNot(evaluate(not.negated(), channel, language));
    } else if (condition instanceof FilterCondition.Language wanted) {
      docs =
          language.equals(UNKNOWN)
              ? evaluate(wanted.catalogued(), channel, language)
              : language.equals(wanted.code())
                  ? all()
                  : new FixedBitSet(catalogue.getIndexReader().maxDoc());
    } else {
      var channels = (FilterCondition.Channels) condition;
      docs =
          channels.low() <= channel && channel <= channels.high()
              ? all()
              : new FixedBitSet(catalogue.getIndexReader().maxDoc());
    }
    return docs;
  }

  private FixedBitSet matches(Query query) throws IOException {
    FixedBitSet docs = results.get(query);
    if (docs != null) {
      return docs;
    }
    docs = new FixedBitSet(catalogue.getIndexReader().maxDoc());
    Weight weight =
        catalogue.createWeight(catalogue.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
    for (LeafReaderContext segment : catalogue.getIndexReader().leaves()) {
      Scorer scorer = inTime.getAsBoolean() ? weight.scorer(segment) : null;
      DocIdSetIterator found = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
      Bits live = segment.reader().getLiveDocs();
      for (int doc = found.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = found.nextDoc()) {
        if (live == null || live.get(doc)) {
          docs.set(segment.docBase + doc);
        }
      }
    }
    results.put(query, docs);
    return docs;
  }

  /** Names the first recording of each doubt. */
  private void warnOfDoubts(FilterCondition.Field field) throws IOException {
    for (FilterCondition.Doubt doubt : field.doubts()) {
      for (Recording recording :
          SortedRecordings.page(catalogue, matches(doubt.recordings()), BY_NAME, 0, 1)) {
        String value = RecordingFields.values(recording).getOrDefault(field.name(), "");
        String shown =
            value.length() > MAX_SHOWN_CHARACTERS
                ? value.substring(0, value.offsetByCodePoints(0, MAX_SHOWN_CHARACTERS / 2)) + "…"
                : value;
        warnings.add(
            "The "
                + field.name()
                + " '"
                + shown
                + "' of "
                + recording.name()
                + " "
                + doubt.reason());
      }
    }
  }
}
