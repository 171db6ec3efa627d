package org.earmark.search.candidates;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.earmark.search.Answer;
import org.earmark.search.Search;
import org.earmark.search.SearchOptions;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Posteriorgram;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.kernel.Kernel;

class PronunciationPatternTest {
  @Property(seed = "1", tries = 300)
  void aPatternMatchesAtLeastAsWellAsEachOfItsPronunciations(@ForAll long seed) {
    var random = new Random(seed);
    List<Phoneme> first =
        Stream.generate(() -> phoneme(random)).limit(5 + random.nextInt(6)).toList();
    List<Pronunciation> variants =
        Stream.generate(() -> variant(first, random)).limit(4).distinct().toList();
    List<float[]> rows = Stream.generate(() -> row(random)).limit(40).toList();
    Posteriorgram confidences = Posteriorgram.quantise(rows);

    List<PronunciationPattern> patterns = PronunciationPattern.of(variants, false);

    assertThat(patterns)
        .flatExtracting(pattern -> pattern.pronunciations)
        .containsExactlyInAnyOrderElementsOf(variants);
    for (PronunciationPattern pattern : patterns) {
      double merged = best(pattern, confidences);
      pattern.pronunciations.forEach(
          variant -> assertThat(merged).isGreaterThanOrEqualTo(best(variant, confidences)));
      if (pattern.pronunciations.size() == 1) {
        assertThat(merged).isEqualTo(best(pattern.pronunciations.get(0), confidences));
      }
    }
  }

  @Example
  void onlySimilarPronunciationsShareAPattern() {
    assertThat(PronunciationPattern.of(variants("\"the world without\""), true)).hasSize(1);
    assertThat(PronunciationPattern.of(variants("1984"), true)).hasSizeGreaterThan(1);
  }

  @Example
  void aVeryLongKeywordGetsNoBoundaryStates() {
    var all = new Pronunciation(List.of(Phoneme.ALL.subList(1, Phoneme.ALL.size())), 1, false);

    assertThat(PronunciationPattern.of(all, true).scan.states()).isEqualTo(all.length());
    assertThat(PronunciationPattern.of(variants("cat"), true).get(0).scan.stateColumns())
        .containsExactly(3, 0, 1, 2, 3);
  }

  private static List<Pronunciation> variants(String query) {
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

  private static double best(PronunciationPattern pattern, Posteriorgram confidences) {
    byte[][] packed = new byte[pattern.columnSources.size()][];
    for (int column = 0; column < packed.length; column++) {
      int[] sources = pattern.columnSources.get(column);
      packed[column] = confidences.packed(sources[0]).clone();
      for (int source : sources) {
        Posteriorgram.keepBest(packed[column], confidences.packed(source));
      }
    }
    var fastPass = new FastPass(pattern.scan, 1, Kernel.PREFERRED);
    fastPass.offerColumns(0, packed, new FrameSpan(0, confidences.frames()));
    return fastPass.best().get(0).score();
  }

  private static double best(Pronunciation keyword, Posteriorgram confidences) {
    var fastPass = new FastPass(keyword, 1);
    fastPass.offer(0, confidences, new FrameSpan(0, confidences.frames()));
    return fastPass.best().get(0).score();
  }
}
