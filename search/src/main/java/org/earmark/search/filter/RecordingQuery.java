package org.earmark.search.filter;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.FixedBitSet;
import org.earmark.indexer.Recording;
import org.earmark.indexer.format.CatalogueIndex;
import org.earmark.indexer.format.RecordingFields;
import org.earmark.indexer.format.SortKeys;
import org.earmark.search.syntax.RecordingFilter;

/**
 * A request for one page of the recordings. Only that page's stored fields are read.
 *
 * @param filter a {@link RecordingFilter}'s text, or blank for all recordings
 * @param nameContains text that the name must hold, whatever its case and accents, or empty
 * @param sort one of the constants, or a metadata field. Recordings that lack it come last either
 *     way, and ties go by name
 */
public record RecordingQuery(
    String filter, String nameContains, String sort, boolean descending, int offset, int limit) {
  public static final String NAME = RecordingFields.PATH;
  public static final String DATE = SortKeys.DATE;
  public static final String DURATION = RecordingFields.DURATION;
  public static final String TRANSCRIBED = RecordingFields.TRANSCRIBED;

  public RecordingQuery {
    if (offset < 0 || limit < 0) {
      throw new IllegalArgumentException(
          "an offset and a limit count from 0, not " + Math.min(offset, limit));
    }
  }

  /**
   * Lists an unsharded index. Throws {@link org.earmark.search.QueryException} for a bad filter.
   */
  public RecordingPage in(IndexSearcher whole) throws IOException {
    RecordingFilter parsed = RecordingFilter.parse(filter);
    parsed.requireFields(CatalogueIndex.of(whole).fields());
    return page(whole, parsed, offset, limit);
  }

  /** Lists one shard, from its first recording to the end of the page. */
  public RecordingPage inShard(IndexSearcher shard) throws IOException {
    return page(
        shard,
        RecordingFilter.parse(filter),
        0,
        (int) Math.min((long) offset + limit, Integer.MAX_VALUE));
  }

  /** Merges the results of {@link #inShard}. Throws if no shard knows a field of the filter. */
  public RecordingPage merge(List<RecordingPage> shards) {
    Set<String> fields = new TreeSet<>(RecordingFields.BUILT_IN);
    shards.forEach(shard -> fields.addAll(shard.fields()));
    RecordingFilter.parse(filter).requireFields(fields);
    List<Recording> all = shards.stream().flatMap(shard -> shard.recordings().stream()).toList();
    return new RecordingPage(
        SortKeys.sorted(all, sort, descending).stream().skip(offset).limit(limit).toList(),
        shards.stream().mapToInt(RecordingPage::total).sum(),
        shards.stream().mapToDouble(RecordingPage::seconds).sum(),
        shards.stream().mapToDouble(RecordingPage::transcribedSeconds).sum(),
        shards.stream().flatMap(shard -> shard.warnings().stream()).distinct().toList(),
        fields);
  }

  private RecordingPage page(IndexSearcher index, RecordingFilter parsed, int from, int count)
      throws IOException {
    CatalogueIndex catalogue = CatalogueIndex.of(index);
    Set<String> warnings = new LinkedHashSet<>();
    var run = new FilterRun(catalogue, () -> true, warnings);
    FixedBitSet docs =
        parsed.condition().isPresent()
            ? run.passing(parsed.condition().get(), index.getIndexReader())
            : run.all();
    if (!nameContains.isEmpty()) {
      docs.and(run.passing(RecordingFilter.nameContaining(nameContains), FilterRun.UNKNOWN));
    }
    return new RecordingPage(
        SortedRecordings.page(
            catalogue.searcher(), docs, SortKeys.sort(sort, descending), from, count),
        docs.cardinality(),
        sum(catalogue, RecordingFields.SECONDS, docs),
        sum(catalogue, RecordingFields.TRANSCRIBED_SECONDS, docs),
        List.copyOf(warnings),
        catalogue.fields());
  }

  private static double sum(CatalogueIndex catalogue, String field, FixedBitSet docs)
      throws IOException {
    var sum = new DoubleSummaryStatistics();
    for (LeafReaderContext segment : catalogue.searcher().getIndexReader().leaves()) {
      NumericDocValues seconds = DocValues.getNumeric(segment.reader(), field);
      SortedRecordings.forEach(
          docs,
          segment,
          doc ->
              sum.accept(
                  seconds.advanceExact(doc) ? Double.longBitsToDouble(seconds.longValue()) : 0));
    }
    return sum.getSum();
  }
}
