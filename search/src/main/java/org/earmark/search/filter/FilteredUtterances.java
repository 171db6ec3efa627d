package org.earmark.search.filter;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.earmark.indexer.format.CatalogueIndex;
import org.earmark.indexer.format.RecordingFields;
import org.earmark.indexer.format.UtteranceDocuments;
import org.earmark.search.syntax.FilterCondition;

/**
 * The live utterances that pass a filter.
 *
 * @param anyRecording whether a recording passes, even one without speech
 */
public record FilteredUtterances(FixedBitSet docs, boolean anyRecording) {
  /**
   * Runs a filter on the recordings, and joins them to their utterances. Once {@code inTime} is
   * false it stops, and leaves out every utterance that it has not proved to pass.
   */
  public static FilteredUtterances of(
      IndexSearcher index, FilterCondition condition, BooleanSupplier inTime, Set<String> warnings)
      throws IOException {
    var run = new FilterRun(CatalogueIndex.of(index), inTime, warnings);
    FilteredUtterances unknown = inLanguage(FilterRun.UNKNOWN, index, run, condition, inTime);
    if (!FilterRun.namesLanguage(condition)) {
      return unknown;
    }
    FixedBitSet docs = unknown.docs();
    for (Map.Entry<String, FixedBitSet> language :
        UtteranceLanguages.of(index.getIndexReader()).byCode().entrySet()) {
      FixedBitSet passing = inLanguage(language.getKey(), index, run, condition, inTime).docs();
      passing.and(language.getValue());
      docs.andNot(language.getValue());
      docs.or(passing);
    }
    return new FilteredUtterances(docs, !docs.scanIsEmpty());
  }

  /** The utterances that would pass if all were in one language. */
  private static FilteredUtterances inLanguage(
      String language,
      IndexSearcher index,
      FilterRun run,
      FilterCondition condition,
      BooleanSupplier inTime)
      throws IOException {
    CatalogueIndex catalogue = CatalogueIndex.of(index);
    var docs = new FixedBitSet(index.getIndexReader().maxDoc());
    boolean any = false;
    NavigableSet<Integer> firsts = FilterRun.firstChannels(condition);
    for (int first : firsts) {
      Set<BytesRef> ids =
          ids(catalogue.searcher().getIndexReader(), run.passing(condition, first, language));
      any |= !ids.isEmpty();
      int end = Objects.requireNonNullElse(firsts.higher(first), Integer.MAX_VALUE);
      for (LeafReaderContext segment : index.getIndexReader().leaves()) {
        if (!ids.isEmpty() && inTime.getAsBoolean()) {
          join(ids, first, end, segment, docs);
        }
      }
    }
    return new FilteredUtterances(docs, any);
  }

  private static Set<BytesRef> ids(IndexReader catalogue, FixedBitSet recordings)
      throws IOException {
    Set<BytesRef> ids = new HashSet<>(2 * recordings.cardinality());
    for (LeafReaderContext segment : catalogue.leaves()) {
      BinaryDocValues values = DocValues.getBinary(segment.reader(), RecordingFields.ID);
      SortedRecordings.forEach(
          recordings,
          segment,
          doc -> {
            if (values.advanceExact(doc)) {
              ids.add(BytesRef.deepCopyOf(values.binaryValue()));
            }
          });
    }
    return ids;
  }

  /**
   * Adds the recordings' utterances whose channel is at least {@code first} and below {@code end}.
   */
  private static void join(
      Set<BytesRef> ids, int first, int end, LeafReaderContext segment, FixedBitSet docs)
      throws IOException {
    List<UtteranceRuns.Run> runs = UtteranceRuns.of(segment.reader()).of(ids);
    boolean everyChannel = first == 0 && end == Integer.MAX_VALUE;
    if (!everyChannel) {
      // Doc values are read forwards only.
      runs.sort(Comparator.comparingInt(UtteranceRuns.Run::first));
    }
    NumericDocValues channels = DocValues.getNumeric(segment.reader(), UtteranceDocuments.CHANNEL);
    Bits live = segment.reader().getLiveDocs();
    for (UtteranceRuns.Run run : runs) {
      for (int doc = run.first(); doc < run.end(); doc++) {
        if ((live == null || live.get(doc))
            && (everyChannel
                || (channels.advanceExact(doc)
                    && channels.longValue() >= first
                    && channels.longValue() < end))) {
          docs.set(segment.docBase + doc);
        }
      }
    }
  }
}
