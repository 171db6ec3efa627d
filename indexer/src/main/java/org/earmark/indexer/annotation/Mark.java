package org.earmark.indexer.annotation;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.earmark.language.text.TextFolding;

/**
 * A person's verdict on a hit.
 *
 * @param mark {@link #RIGHT} or {@link #WRONG}
 * @param confidence the hit's when it was marked
 * @param context the sentence that it was shown with
 */
public record Mark(
    String id,
    String query,
    @JsonUnwrapped Place place,
    String mark,
    double confidence,
    String context,
    String author,
    Instant modified)
    implements Annotation {
  public static final String RIGHT = "right";
  public static final String WRONG = "wrong";

  /** A field filter with its value, or the operator that joins one to the terms. */
  private static final Pattern FILTER =
      Pattern.compile(
          "(?:\\bNOT\\s+)?(?<![\\p{L}\\p{N}])[\\p{L}_][\\p{L}\\p{N}_.]*+(?::|[<>]=?|=)\\s*+"
              + "(?:\"(?:\\\\.|[^\"\\\\])*+\"|[\\[{][^\\]}]*+[\\]}]|\\([^)]*+\\)|(?:\\\\.|\\S)++)|\\bAND\\b");

  public Mark {
    Limits.requireIdentity(id, author);
    Limits.requireAtMost(Limits.MAX_TEXT, "query", query);
    Limits.requireAtMost(Limits.MAX_TEXT, "context", context);
    Limits.require(!keyOf(query).isEmpty(), "a mark needs the query that found its hit");
    Limits.require(
        mark.equals(RIGHT) || mark.equals(WRONG),
        "mark must be right or wrong, not '" + mark + "'");
    Limits.require(
        confidence >= 0 && confidence <= 1, "confidence must be from 0 to 1, not " + confidence);
  }

  /**
   * Queries with the same key share their marks. It ignores case, punctuation and filters, so
   * narrowing a search keeps them.
   */
  static String keyOf(String query) {
    return TextFolding.key(FILTER.matcher(query).replaceAll(" "));
  }

  public boolean isRight() {
    return mark.equals(RIGHT);
  }

  @Override
  public List<Place> places() {
    return List.of(place);
  }

  @Override
  public Mark withPlaces(UnaryOperator<Place> change) {
    return new Mark(id, query, change.apply(place), mark, confidence, context, author, modified);
  }
}
