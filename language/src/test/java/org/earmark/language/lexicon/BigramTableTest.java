package org.earmark.language.lexicon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BigramTableTest {
  @Property(seed = "1", tries = 100)
  void theTableGivesEachPairOrElseTheBackOff(@ForAll long seed) {
    var random = new Random(seed);
    int words = random.nextInt(2, 30);
    double[] backOffs = random.ints(words, -40, 1).mapToDouble(n -> n / 8.0).toArray();
    List<NavigableMap<Integer, Double>> before = new ArrayList<>();
    for (int later = 0; later < words; later++) {
      NavigableMap<Integer, Double> row = new TreeMap<>();
      random
          .ints(random.nextInt(words), 1, words)
          .forEach(earlier -> row.put(earlier, random.nextInt(-127, 128) / 8.0));
      before.add(row);
    }

    var table = new BigramTable(BigramTable.pack(before, backOffs));

    for (int earlier = 0; earlier < words; earlier++) {
      for (int later = 0; later < words; later++) {
        assertThat(table.of(earlier, later))
            .isEqualTo(
                earlier * later == 0
                    ? 0
                    : before.get(later).getOrDefault(earlier, backOffs[earlier]));
      }
    }
  }
}
