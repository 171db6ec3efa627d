package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.earmark.indexer.Recording;
import org.earmark.indexer.annotation.Mark;
import org.earmark.indexer.annotation.Place;
import org.earmark.spotter.FrameSpan;
import org.jspecify.annotations.Nullable;

/**
 * Reorders a query's ranking by people's marks: the hits marked right come first, and those marked
 * wrong last. Confidences stay as they are. Every page is cut from the same order.
 */
final class MarkedRanking {
  /** A hit that is marked right is shown below the wanted confidence too, down to this. */
  private static final double MIN_CONFIDENCE = 0.01;

  /** The unmarked search. */
  interface Source {
    Answer search(SearchOptions options) throws IOException;

    Optional<Recording> recording(String id) throws IOException;
  }

  private final Source source;
  private final SearchOptions options;

  /** By recording, the marks that have no hit yet. A mark belongs to the best hit at its place. */
  private final Map<String, List<Mark>> open = new HashMap<>();

  /** Ordered by what the marks store, which no depth of search changes. */
  private final NavigableMap<Mark, Hit> right =
      new TreeMap<>(
          Comparator.comparingDouble(Mark::confidence).reversed().thenComparing(Mark::id));

  private MarkedRanking(Source source, SearchOptions options, List<Mark> marks) {
    this.source = source;
    this.options = options;
    marks.stream()
        .sorted(Comparator.comparing(Mark::modified).reversed())
        .forEach(
            mark ->
                open.computeIfAbsent(mark.place().recordingId(), id -> new ArrayList<>())
                    .add(mark));
  }

  static Answer page(Source source, SearchOptions options, List<Mark> marks) throws IOException {
    return marks.isEmpty()
        ? source.search(options)
        : new MarkedRanking(source, options, marks).page(marks.size());
  }

  private Answer page(int marks) throws IOException {
    long end = (long) options.offset() + options.limit();
    Answer unmarked =
        source.search(
            options.withOffset(0).withLimit((int) Math.min(end + marks, Integer.MAX_VALUE)));
    List<Hit> middle = new ArrayList<>();
    List<Hit> wrong = new ArrayList<>();
    for (Hit hit : unmarked.hits()) {
      Mark mark = take(hit);
      if (mark == null) {
        middle.add(hit);
      } else if (mark.isRight()) {
        right.put(mark, hit.withMark(Mark.RIGHT));
      } else {
        wrong.add(hit.withMark(Mark.WRONG));
      }
    }
    findDeeperRightHits();
    List<Hit> all =
        Stream.of(right.values(), middle, wrong).flatMap(hits -> hits.stream()).toList();
    return unmarked.withHits(
        all.stream().skip(options.offset()).limit(options.limit()).toList(),
        unmarked.more() || all.size() > end);
  }

  /**
   * A search within a recording still applies the query's filters, and gives the hit's present
   * text.
   */
  private void findDeeperRightHits() throws IOException {
    for (Map.Entry<String, List<Mark>> own : open.entrySet()) {
      boolean inScope =
          options.recordingId().isEmpty() || options.recordingId().equals(own.getKey());
      Optional<Recording> recording =
          inScope && own.getValue().stream().anyMatch(Mark::isRight)
              ? source.recording(own.getKey())
              : Optional.empty();
      if (recording.isPresent()) {
        SearchOptions within =
            options
                .withRecording(recording.get())
                .withOffset(0)
                .withLimit(Integer.MAX_VALUE)
                .withFacets(List.of())
                .withMinConfidence(Math.min(options.minConfidence(), MIN_CONFIDENCE));
        for (Hit hit : source.search(within).hits()) {
          Mark mark = take(hit);
          if (mark != null && mark.isRight()) {
            right.put(mark, hit.withMark(Mark.RIGHT));
          }
        }
      }
    }
  }

  private @Nullable Mark take(Hit hit) {
    List<Mark> own = open.get(hit.recording().id());
    if (own == null) {
      return null;
    }
    Place place =
        Place.of(
            hit.recording(),
            hit.channel(),
            FrameSpan.ofSeconds(hit.startSeconds(), hit.endSeconds()));
    Mark mark = own.stream().filter(next -> next.place().coincides(place)).findFirst().orElse(null);
    own.remove(mark);
    return mark;
  }
}
