package org.earmark.search.syntax;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.earmark.indexer.format.RecordingFields;

/**
 * A whole query, parsed and pronounced.
 *
 * @param terms its spoken terms, in the order typed
 * @param fields those that its filters name
 */
public record ParsedQuery(String text, Clause clause, List<Clause.Term> terms, Set<String> fields) {

  /** Throws if a filter names an unknown field. The message lists the known fields. */
  public void requireFields(Collection<String> known) {
    requireFields(text, fields, known);
  }

  static void requireFields(String text, Set<String> fields, Collection<String> known) {
    for (String field : fields) {
      if (!known.contains(field) && !RecordingFields.DERIVED.contains(field)) {
        throw QuerySyntax.at(
            Math.max(text.toLowerCase(Locale.ROOT).replaceAll("[.-]", "_").indexOf(field), 0),
            field.equals(FilterCondition.Language.FIELD)
                ? "language takes a code or a name that Whisper knows, such as fr or French"
                : "no recording has a field '"
                    + field
                    + "'. There are: "
                    + String.join(", ", new TreeSet<>(known)));
      }
    }
  }
}
