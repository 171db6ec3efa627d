package org.earmark.search.execution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.earmark.spotter.FrameSpan;

class RankingTest {
  private record Item(int score, int tier) {}

  @Property(tries = 30, seed = "3")
  void eachPlaceGoesToTheBestHitThatMayBeInItsTier(@ForAll long seed) {
    var random = new Random(seed);
    List<Item> items =
        IntStream.range(0, 1000)
            .mapToObj(
                n ->
                    new Item(
                        random.nextInt(),
                        n < 60 ? 0 : n < 250 ? 1 : n < 900 ? random.nextInt(3) : 3))
            .toList();
    Comparator<Item> bestFirst = Comparator.comparingInt(Item::score);

    List<Item> left = new ArrayList<>(items);
    List<Item> expected = new ArrayList<>();
    while (!left.isEmpty()) {
      int place = expected.size();
      int tier = place < 50 ? 0 : place < 200 ? 1 : place < 800 ? 2 : 3;
      expected.add(left.stream().filter(item -> item.tier <= tier).min(bestFirst).orElseThrow());
      left.remove(expected.get(place));
    }

    assertThat(Ranking.order(items, Item::tier, bestFirst)).isEqualTo(expected);
  }

  @Property(tries = 30, seed = "4")
  void aSpanIndexFindsTheSpansThatOverlap(@ForAll long seed) {
    var random = new Random(seed);
    List<FrameSpan> spans =
        random
            .ints(300, 0, 2000)
            .mapToObj(start -> new FrameSpan(start, start + 1 + random.nextInt(80)))
            .toList();
    var index = new SpanIndex<FrameSpan>();
    spans.subList(0, 200).forEach(span -> index.add("a", span, span));

    for (FrameSpan asked : spans.subList(200, 300)) {
      assertThat(index.overlapping("a", asked))
          .containsExactlyInAnyOrderElementsOf(
              spans.subList(0, 200).stream().filter(span -> span.overlap(asked) > 0).toList());
      assertThat(index.overlapping("b", asked)).isEmpty();
    }
  }

  @Example
  void aCorrectionCannotReopenASearchThatIsComplete() {
    var poor = new Found(List.of(), List.of(new Found.Margin(List.of(0.01), 1)));
    var rich = new Found(List.of(), List.of(new Found.Margin(List.of(0.1), 1)));

    assertThat(poor.isComplete(confidence -> 10 * confidence)).isTrue();
    assertThat(rich.isComplete()).isFalse();
    assertThat(rich.isComplete(confidence -> confidence / 10)).isTrue();
  }
}
