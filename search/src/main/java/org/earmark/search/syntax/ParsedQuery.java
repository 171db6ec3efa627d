package org.earmark.search.syntax;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.earmark.indexer.Catalogue;

/**
 * A whole query, parsed and pronounced.
 *
 * @param terms its spoken terms, in the order typed
 * @param fields those that its filters name
 */
public record ParsedQuery(String text, Clause clause, List<Clause.Term> terms, Set<String> fields) {
  /** The fields that can be filtered on. The recordings are read only if a filter needs them. */
  public Set<String> knownFields(Catalogue catalogue) throws IOException {
    Set<String> known =
        new TreeSet<>(Set.of(FieldFilters.PATH, FieldFilters.DURATION, FieldFilters.CHANNEL));
    if (!known.containsAll(fields)) {
      catalogue.recordings().forEach(recording -> known.addAll(recording.metadata().keySet()));
    }
    return known;
  }

  /** Throws if a filter names an unknown field. The message lists the known fields. */
  public void requireFields(Collection<String> known) {
    for (String field : fields) {
      if (!known.contains(field)) {
        throw QuerySyntax.at(
            Math.max(text.toLowerCase(Locale.ROOT).indexOf(field), 0),
            "no recording has a field '"
                + field
                + "'. There are: "
                + String.join(", ", new TreeSet<>(known)));
      }
    }
  }
}
