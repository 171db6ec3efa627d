package org.earmark.search.syntax;

import java.util.List;
import org.apache.lucene.search.Query;

/** A filter's test of a recording's speech on one channel and in one language. */
public sealed interface FilterCondition {
  /**
   * A test of one field, as Lucene queries on the recordings' documents.
   *
   * @param doubts the recordings that it cannot decide, and that therefore do not match
   */
  record Field(String name, Query matches, List<Doubt> doubts) implements FilterCondition {}

  /**
   * Recordings whose value cannot be tested.
   *
   * @param reason ends a sentence that starts by naming the value
   */
  record Doubt(Query recordings, String reason) {}

  /** The channels between two limits, which are included. */
  record Channels(double low, double high) implements FilterCondition {}

  /**
   * The utterances in a language.
   *
   * @param catalogued decides for those whose language the index does not know
   */
  record Language(String code, FilterCondition catalogued) implements FilterCondition {
    /** The name of the filter, and of the metadata field. */
    public static final String FIELD = "language";
  }

  record And(FilterCondition left, FilterCondition right) implements FilterCondition {}

  record Or(FilterCondition left, FilterCondition right) implements FilterCondition {}

  record Not(FilterCondition negated) implements FilterCondition {}

  default FilterCondition and(FilterCondition other) {
    return new And(this, other);
  }

  default FilterCondition or(FilterCondition other) {
    return new Or(this, other);
  }

  default FilterCondition negate() {
    return new Not(this);
  }
}
