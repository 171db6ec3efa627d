package org.earmark.search;

import java.util.List;
import org.earmark.indexer.Recording;
import org.earmark.language.analysis.Languages;
import org.earmark.spotter.Pronunciation;

/**
 * One occurrence of a query. Times count from the recording's start.
 *
 * @param confidence the probability that the query was said there
 * @param terms where each of the query's terms lies, in the order of time
 * @param context the sentence around it, from the transcript or the captions. Empty without either
 * @param excerpt where that sentence came from, and where in it the terms lie
 * @param mark {@code right} or {@code wrong} if a person has marked it so for this query, or empty
 */
public record Hit(
    Recording recording,
    int channel,
    double startSeconds,
    double endSeconds,
    double confidence,
    List<Term> terms,
    String context,
    Excerpt excerpt,
    String mark) {
  /** A hit that nobody has marked. */
  public Hit(
      Recording recording,
      int channel,
      double startSeconds,
      double endSeconds,
      double confidence,
      List<Term> terms,
      String context,
      Excerpt excerpt) {
    this(recording, channel, startSeconds, endSeconds, confidence, terms, context, excerpt, "");
  }

  /** A hit with a context of which nothing more is known. */
  public Hit(
      Recording recording,
      int channel,
      double startSeconds,
      double endSeconds,
      double confidence,
      List<Term> terms,
      String context) {
    this(recording, channel, startSeconds, endSeconds, confidence, terms, context, Excerpt.NONE);
  }

  Hit withConfidence(double probability) {
    return new Hit(
        recording, channel, startSeconds, endSeconds, probability, terms, context, excerpt, mark);
  }

  Hit withMark(String verdict) {
    return new Hit(
        recording, channel, startSeconds, endSeconds, confidence, terms, context, excerpt, verdict);
  }

  /**
   * What is known of a hit's context.
   *
   * @param source a recogniser's name, {@code captions} or {@code transcript}. Empty without a
   *     context
   * @param doubtful whether the recogniser's words there did not fit the sound
   * @param matches in order and apart. A term is left out if the context has no word at its time
   * @param language Whisper's code for the language of the speech. Empty without a context
   */
  public record Excerpt(String source, boolean doubtful, List<Match> matches, String language) {
    public static final Excerpt NONE = new Excerpt("", false, List.of());

    /** Of English speech. */
    public Excerpt(String source, boolean doubtful, List<Match> matches) {
      this(source, doubtful, matches, source.isEmpty() ? "" : Languages.ENGLISH);
    }
  }

  /**
   * The words of the context that were written where a term was heard.
   *
   * @param start the index of their first character in the context
   * @param differs whether they are spelled otherwise than the term, as a name often is
   */
  public record Match(String term, int start, int end, boolean differs) {}

  /**
   * One term of the query, with the pronunciation that matched, or {@link Pronunciation#NONE} if
   * its text alone did.
   */
  public record Term(
      String text,
      Pronunciation pronunciation,
      int channel,
      double startSeconds,
      double endSeconds) {}
}
