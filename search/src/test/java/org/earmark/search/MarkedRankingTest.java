package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.earmark.indexer.Recording;
import org.earmark.indexer.annotation.Mark;
import org.earmark.indexer.annotation.Place;
import org.earmark.spotter.FrameSpan;

class MarkedRankingTest {
  private static final List<Recording> RECORDINGS =
      Stream.of("a", "b", "c")
          .map(
              id ->
                  new Recording(
                      id,
                      id,
                      new Recording.Source(
                          "file:///" + id, new Recording.Stamp(1, 1), 999, 1, Map.of(), List.of()),
                      Map.of(),
                      ""))
          .toList();

  /** Pages through a list of hits that is in order. */
  private record Listed(List<Hit> hits) implements MarkedRanking.Source {
    @Override
    public Answer search(SearchOptions options) {
      List<Hit> wanted =
          hits.stream()
              .filter(
                  hit ->
                      hit.confidence() >= options.minConfidence()
                          && hit.recording().id().startsWith(options.recordingId()))
              .toList();
      return new Answer(
          "q",
          List.of(),
          wanted.stream().skip(options.offset()).limit(options.limit()).toList(),
          wanted.size() > (long) options.offset() + options.limit(),
          false,
          List.of());
    }

    @Override
    public Optional<Recording> recording(String id) {
      return RECORDINGS.stream().filter(recording -> recording.id().equals(id)).findFirst();
    }
  }

  @Property(tries = 200, seed = "18")
  void pagesOfAnySizeGiveTheRightThenTheUnmarkedThenTheWrong(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    SearchOptions options =
        random.nextBoolean()
            ? SearchOptions.DEFAULTS
            : SearchOptions.DEFAULTS.withRecording(RECORDINGS.get(0));
    List<Hit> hits = new ArrayList<>();
    List<Mark> marks = new ArrayList<>();
    List<Hit> expected = new ArrayList<>();
    int count = random.nextInt(90);
    for (int n = 0; n < count; n++) {
      var hit =
          new Hit(
              RECORDINGS.get(random.nextInt(3)),
              0,
              n,
              n + 0.5,
              1 - n / (count + 2.0),
              List.of(),
              "");
      hits.add(hit);
      String verdict = List.of(Mark.RIGHT, Mark.WRONG, "", "", "").get(random.nextInt(5));
      if (!verdict.isEmpty()) {
        marks.add(
            new Mark(
                "m" + n,
                "q",
                Place.of(hit.recording(), 0, FrameSpan.ofSeconds(n + 0.1, n + 0.6)),
                verdict,
                hit.confidence(),
                "",
                "",
                Instant.EPOCH));
      }
      if ((verdict.equals(Mark.RIGHT) || hit.confidence() >= options.minConfidence())
          && hit.recording().id().startsWith(options.recordingId())) {
        expected.add(hit.withMark(verdict));
      }
    }
    expected.sort(
        Comparator.comparingInt(hit -> List.of(Mark.RIGHT, "", Mark.WRONG).indexOf(hit.mark())));

    List<Hit> paged = new ArrayList<>();
    for (boolean more = true; more; ) {
      Answer page =
          MarkedRanking.page(
              new Listed(hits),
              options.withOffset(paged.size()).withLimit(1 + random.nextInt(12)),
              marks);
      paged.addAll(page.hits());
      more = page.more();
      assertThat(more).isEqualTo(paged.size() < expected.size());
    }

    assertThat(paged).isEqualTo(expected);
  }
}
