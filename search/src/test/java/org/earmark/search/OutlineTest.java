package org.earmark.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Pronunciation;

class OutlineTest {
  @Property(seed = "1", tries = 300)
  void anOutlineMatchesAtLeastAsWellAsEachOfItsWays(@ForAll long seed) {
    var random = new Random(seed);
    List<Phoneme> first =
        Stream.generate(() -> phoneme(random)).limit(5 + random.nextInt(6)).toList();
    List<Pronunciation> ways =
        Stream.generate(() -> variant(first, random)).limit(4).distinct().toList();
    List<float[]> rows = Stream.generate(() -> row(random)).limit(40).toList();
    Posteriorgram confidences = Posteriorgram.quantise(rows);

    List<Outline> outlines = Outline.of(ways, false);

    assertThat(outlines)
        .flatExtracting(outline -> outline.ways)
        .containsExactlyInAnyOrderElementsOf(ways);
    for (Outline outline : outlines) {
      double merged = best(outline.keyword, columnsOf(outline, confidences));
      outline.ways.forEach(
          way -> assertThat(merged).isGreaterThanOrEqualTo(best(way, confidences)));
      if (outline.ways.size() == 1) {
        assertThat(merged).isEqualTo(best(outline.ways.get(0), confidences));
      }
    }
  }

  @Example
  void variantsShareAnOutlineAndOtherReadingsDoNot() {
    assertThat(Outline.of(ways("\"the world without\""), true)).hasSize(1);
    assertThat(Outline.of(ways("1984"), true)).hasSizeGreaterThan(1);
  }

  @Example
  void aKeywordOfEveryPhonemeHasNoColumnLeftForItsEdges() {
    var all = new Pronunciation(List.of(Phoneme.ALL.subList(1, Phoneme.ALL.size())), 1, false);

    assertThat(Outline.of(all, true).keyword.phonemes()).isEqualTo(all.phonemes());
  }

  private static List<Pronunciation> ways(String query) {
    return new Search(query, SearchOptions.DEFAULTS)
        .pronunciations().stream().map(Answer.Way::pronunciation).toList();
  }

  /** With a phoneme changed, dropped or added, and perhaps in two words. */
  private static Pronunciation variant(List<Phoneme> first, Random random) {
    List<Phoneme> phonemes = new ArrayList<>(first);
    int at = random.nextInt(first.size());
    if (random.nextBoolean()) {
      phonemes.remove(at);
    }
    if (random.nextBoolean()) {
      phonemes.add(at, phoneme(random));
    }
    int cut = random.nextInt(phonemes.size());
    return new Pronunciation(
        cut == 0
            ? List.of(phonemes)
            : List.of(phonemes.subList(0, cut), phonemes.subList(cut, phonemes.size())),
        1,
        false);
  }

  private static Phoneme phoneme(Random random) {
    return Phoneme.ALL.get(1 + random.nextInt(8));
  }

  private static float[] row(Random random) {
    float[] row = new float[Posteriorgram.COLUMNS];
    for (int column = 0; column < row.length; column++) {
      row[column] = -8 * random.nextFloat() * random.nextFloat();
    }
    return row;
  }

  private static Posteriorgram columnsOf(Outline outline, Posteriorgram confidences) {
    byte[][] packed = new byte[Posteriorgram.COLUMNS][];
    packed[Phoneme.SIL.column()] = confidences.packed(Phoneme.SIL.column());
    outline.columns.forEach(
        (column, phonemes) -> {
          packed[column] = confidences.packed(phonemes.iterator().next().column()).clone();
          phonemes.forEach(
              p -> Posteriorgram.keepBest(packed[column], confidences.packed(p.column())));
        });
    return new Posteriorgram(confidences.frames(), packed);
  }

  private static double best(Pronunciation keyword, Posteriorgram confidences) {
    var fastPass = new FastPass(keyword, 1);
    fastPass.offer(0, confidences, new FrameSpan(0, confidences.frames()));
    return fastPass.best().get(0).score();
  }
}
