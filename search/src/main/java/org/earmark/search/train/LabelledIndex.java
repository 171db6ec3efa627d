package org.earmark.search.train;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.earmark.indexer.Recording;
import org.earmark.indexer.Snapshot;
import org.earmark.indexer.format.IndexHeader;
import org.earmark.search.Answer;
import org.earmark.search.Search;
import org.earmark.search.SearchOptions;
import org.earmark.spotter.SpotterModel;

/**
 * An index of a speech set, with the words that were said in some or all of its recordings.
 *
 * @param snapshot owned by the caller
 */
public record LabelledIndex(Snapshot snapshot, ReferenceAlignment reference) {
  /** The same index, in which one model judges the speech of every network. */
  public LabelledIndex withSpotter(SpotterModel spotter) throws IOException {
    IndexHeader own = snapshot.header();
    var header =
        new IndexHeader(
            IndexHeader.CURRENT_FORMAT, own.networkId(), own.modelName(), spotter, Map.of(), "");
    return new LabelledIndex(
        Snapshot.of(snapshot.searcher(), header.toCommitData(), "the set's index"), reference);
  }

  /** The same index, with the words of only some recordings. */
  public LabelledIndex only(Predicate<Recording> wanted) throws IOException {
    Set<String> ids =
        snapshot.catalogue().recordings().stream()
            .filter(wanted)
            .map(Recording::id)
            .collect(Collectors.toSet());
    return new LabelledIndex(snapshot, reference.only(ids));
  }

  /** Searches all of the index for a keyword. */
  public Answer search(String keyword, SearchOptions options) throws IOException {
    var search = new Search('"' + keyword + '"', options);
    return search.answer(List.of(search.in(snapshot)));
  }
}
