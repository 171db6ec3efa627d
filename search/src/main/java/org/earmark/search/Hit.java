package org.earmark.search;

import java.util.List;
import org.earmark.indexer.Recording;
import org.earmark.spotter.Pronunciation;

/**
 * One occurrence of a query. Times count from the recording's start.
 *
 * @param confidence the probability that the query was said there
 * @param terms where each of the query's terms lies, in the order of time
 * @param context the captions at that time, or an empty string
 */
public record Hit(
    Recording recording,
    int channel,
    double startSeconds,
    double endSeconds,
    double confidence,
    List<Term> terms,
    String context) {

  /** One term of the query, with the pronunciation that matched. */
  public record Term(
      String text,
      Pronunciation pronunciation,
      int channel,
      double startSeconds,
      double endSeconds) {}
}
