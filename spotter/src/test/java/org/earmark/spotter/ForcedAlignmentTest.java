package org.earmark.spotter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ForcedAlignmentTest {
  @Property(seed = "1", tries = 30)
  void timesEveryWordOfALongTranscriptHoweverTheSpeechIsCut(@ForAll long seed) {
    var random = new Random(seed);
    List<String> words =
        Stream.generate(
                () -> List.of("K AE T", "D AO G Z", "IY L", "M UW S").get(random.nextInt(4)))
            .limit(300)
            .toList();
    Speech speech = Fixtures.saying(String.join(" ", words), random, 1);
    var search =
        new ForcedAlignment(words.stream().map(ForcedAlignmentTest::pronunciations).toList());
    for (int start = 0; start < speech.frames(); start += 100) {
      search.add(
          speech.slice(
              new FrameSpan(start, Math.min(start + 100 + random.nextInt(30), speech.frames()))),
          500 + start);
    }

    List<Integer> starts =
        search.finish().stream()
            .flatMap(List::stream)
            .map(segment -> segment.span().start())
            .toList();

    assertThat(starts)
        .isEqualTo(IntStream.range(0, speech.frames() / 3).mapToObj(n -> 500 + 3 * n).toList());
  }

  @Example
  void skipsWordsThatWereNotSaidAndPassesOverSpeechWithoutWords() {
    var search =
        new ForcedAlignment(
            List.of(
                pronunciations("K AE T"),
                pronunciations("D AO G Z"),
                pronunciations("M UW S"),
                pronunciations("B IY", "B EY")));
    search.add(Fixtures.saying("K AE T SIL B EY SIL F IH SH", new Random(0), 0), 0);

    List<List<Segment>> timed = search.finish();

    assertThat(timed).extracting(List::size).containsExactly(3, 0, 0, 2);
    assertThat(timed.get(3).get(1)).isEqualTo(new Segment(Phoneme.EY, new FrameSpan(15, 18)));
  }

  private static List<List<Phoneme>> pronunciations(String... variants) {
    return Arrays.stream(variants).map(variant -> Fixtures.keyword(variant).phonemes()).toList();
  }
}
