package org.earmark.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.search.Hit;
import org.earmark.search.SearchOptions;
import org.earmark.search.train.CandidateLabeller;
import org.earmark.search.train.LabelledIndex;

/** How well a speech set's keywords are found among a {@link SyntheticArchive}. */
final class ScaleAccuracy {
  /**
   * The right hits in the top 20 of the set's own keywords that the archive's source never says.
   */
  int found;

  /** The same, for those of them that are outside the dictionary. */
  int foundUnlisted;

  /** The top 20 of the set's own keywords and of another set's, most of which it does not say. */
  final Calibrations calibrations = new Calibrations();

  ScaleAccuracy(
      LabelledIndex index,
      SearchOptions options,
      SyntheticArchive archive,
      Set<String> own,
      Set<String> others)
      throws IOException {
    var labeller = new CandidateLabeller(index.reference());
    for (String keyword : Stream.concat(own.stream(), others.stream()).distinct().toList()) {
      // The archive's many right hits of any other keyword would rightly fill its top 20.
      boolean counts = own.contains(keyword) && !archive.sourceSays(keyword);
      List<Hit> hits =
          index.search(keyword, counts ? options.withMinConfidence(0) : options).hits();
      List<Optional<Boolean>> labels = new ArrayList<>(labeller.labelHits(keyword, hits));
      for (int n = 0; n < hits.size(); n++) {
        if (SyntheticArchive.holds(hits.get(n))) {
          labels.set(n, archive.isRight(keyword, hits.get(n)));
        } else if (counts && labels.get(n).orElse(false)) {
          found++;
          foundUnlisted += keyword.contains(" ") || CmuDictionary.lists(keyword) ? 0 : 1;
        }
      }
      calibrations.add(hits, labels);
    }
  }
}
