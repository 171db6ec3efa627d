package org.earmark.evaluation;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The ground truth of an evaluation: the keywords, their true occurrences, and the utterances of
 * the test speech.
 */
public final class Reference {
  private static final double UTTERANCE_PAUSE_SECONDS = 0.5;
  private static final double MIN_UTTERANCE_SECONDS = 3;

  /**
   * All keywords. As in NIST's evaluations, those that never occur are searched for but count in no
   * metric.
   */
  final List<Keyword> keywords;

  /** Sorted by recording, and then by start time. */
  final List<Span> utterances;

  /**
   * The spans that are evaluated; hits outside them are dropped. Empty means that all hits count.
   */
  final List<Excerpt> excerpts;

  final double seconds;

  /** The name of the file that lists the keywords. */
  final String source;

  /**
   * The timed words of each recording, in time order. Empty if the reference has no timed words.
   */
  private final Map<String, List<Keyword.Word>> words;

  Reference(
      List<Keyword> keywords,
      List<Span> utterances,
      List<Excerpt> excerpts,
      Map<String, List<Keyword.Word>> words,
      String source) {
    this.words = words;
    this.keywords = keywords;
    this.utterances =
        utterances.stream()
            .sorted(Comparator.comparing(Span::recording).thenComparingDouble(Span::start))
            .toList();
    this.excerpts = excerpts;
    this.source = source;
    seconds =
        excerpts.isEmpty()
            ? utterances.stream().mapToDouble(s -> s.end() - s.start()).sum()
            : Excerpt.totalSeconds(excerpts);
  }

  /**
   * Reads the reference from a speech set's folder, whose files {@code docs/evaluating.md}
   * describes.
   */
  public static Reference ofSet(Path folder, Charset codePage) throws IOException {
    return ReferenceSetReader.read(folder, codePage).checked();
  }

  /** Reads the reference from NIST's keyword list, experiment control file (ECF) and RTTM file. */
  public static Reference ofNist(Path kwlist, Path ecf, Path rttm, Charset codePage)
      throws IOException {
    return NistFormats.read(kwlist, ecf, rttm, codePage).checked();
  }

  /** Returns a copy that has only the keywords of one group. */
  public Reference only(String group) throws IOException {
    List<Keyword> kept =
        keywords.stream().filter(keyword -> keyword.group().equals(group)).toList();
    if (kept.isEmpty()) {
      throw new IOException(
          "no keyword is in the group '" + group + "'. There are: " + String.join(", ", groups()));
    }
    return new Reference(kept, utterances, excerpts, words, source).checked();
  }

  /**
   * Derives utterances for a reference that lists none, by splitting each recording in the middle
   * of its pauses.
   */
  static List<Span> utterancesOf(Collection<List<Keyword.Word>> runs) {
    List<Span> utterances = new ArrayList<>();
    for (List<Keyword.Word> words : runs) {
      double start = 0;
      for (int i = 0; i < words.size(); i++) {
        Span word = words.get(i).span();
        double next =
            i + 1 < words.size()
                ? words.get(i + 1).span().start()
                : word.end() + 2 * UTTERANCE_PAUSE_SECONDS;
        if (i + 1 == words.size()
            || (next - word.end() >= UTTERANCE_PAUSE_SECONDS
                && word.end() - start >= MIN_UTTERANCE_SECONDS)) {
          utterances.add(new Span(word.recording(), start, (word.end() + next) / 2));
          start = (word.end() + next) / 2;
        }
      }
    }
    return utterances;
  }

  /** Returns the keywords that occur at least once. */
  List<Keyword> spoken() {
    return keywords.stream().filter(keyword -> !keyword.occurrences().isEmpty()).toList();
  }

  /** Returns {@link Keyword#ALL}, followed by the name of each group in alphabetical order. */
  List<String> groups() {
    return Stream.concat(Stream.of(Keyword.ALL), spoken().stream().map(Keyword::group).sorted())
        .distinct()
        .toList();
  }

  /**
   * Returns the words whose midpoint is in the span or that contain the span's midpoint, joined by
   * spaces.
   */
  String wordsIn(Span span) {
    return words.getOrDefault(span.recording(), List.of()).stream()
        .filter(
            word ->
                span.containsMidpointOf(word.span(), 0) || word.span().containsMidpointOf(span, 0))
        .map(Keyword.Word::text)
        .collect(joining(" "));
  }

  boolean covers(Span hit) {
    return excerpts.isEmpty()
        || excerpts.stream().anyMatch(excerpt -> excerpt.span().containsMidpointOf(hit, 0));
  }

  /**
   * Returns the index of the last utterance of the span's recording that starts at or before the
   * span's midpoint, or -1 if there is none.
   */
  int utteranceAt(Span span) {
    int low = 0;
    int high = utterances.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      int order = utterances.get(middle).recording().compareTo(span.recording());
      if (order < 0 || (order == 0 && utterances.get(middle).start() <= span.midpoint())) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low > 0 && utterances.get(low - 1).recording().equals(span.recording()) ? low - 1 : -1;
  }

  private Reference checked() throws IOException {
    if (spoken().isEmpty()) {
      throw new IOException("none of the keywords of " + source + " is said in the reference");
    }
    return this;
  }
}
