package org.earmark.search;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.earmark.indexer.Catalogue;
import org.earmark.indexer.Recording;
import org.earmark.spotter.FrameSpan;

/**
 * One run of a query's clauses over an index.
 *
 * <p>Where several terms must occur, the longest is looked for first, and the others only where it
 * was found. That is how a short word such as "the" can be required at all.
 */
final class Evaluation {
  /** The fast pass ranks roughly, so the spotter sees well over the number of hits asked for. */
  private static final int FEWEST_CANDIDATES = 250;

  /**
   * A long term has few close rivals, and each takes long to judge. So one that is the whole query
   * gets only as many candidates as hold this many phonemes.
   */
  private static final int CANDIDATE_PHONEMES = 1300;

  private static final int LONG_PHONEMES = 13;
  private static final int CANDIDATES_A_HIT = 2;

  private final IndexSearcher searcher;
  private final IndexReader index;
  private final Listener listener;
  private final int forThePage;
  private final int keep;
  private final double minConfidence;
  private final Set<String> warnings = new LinkedHashSet<>();

  Evaluation(IndexSearcher searcher, Judge judge, SearchOptions options, Deadline deadline) {
    this.searcher = searcher;
    index = searcher.getIndexReader();
    listener = new Listener(searcher, judge, options.exhaustive(), deadline);
    forThePage = CANDIDATES_A_HIT * (options.offset() + options.limit());
    keep = Math.max(FEWEST_CANDIDATES, forThePage);
    minConfidence = options.minConfidence();
  }

  Set<String> warnings() {
    return warnings;
  }

  /** The best first, of those that reach the least confidence. */
  List<Finding> find(Clause clause, Scope scope) throws IOException {
    int enough =
        clause instanceof Clause.Spoken
            ? CANDIDATE_PHONEMES / Math.min(phonemes(clause), LONG_PHONEMES)
            : keep;
    return find(clause, scope, minConfidence, Math.min(keep, Math.max(enough, forThePage)));
  }

  private List<Finding> find(Clause clause, Scope scope, double floor) throws IOException {
    return find(clause, scope, floor, keep);
  }

  /** Confidences only multiply, so a part that is below the floor can be dropped at once. */
  private List<Finding> find(Clause clause, Scope scope, double floor, int candidates)
      throws IOException {
    List<Finding> found = new ArrayList<>();
    if (clause instanceof Clause.Spoken term) {
      found.addAll(listener.find(List.of(term), scope, candidates));
    } else if (clause instanceof Clause.Any any) {
      for (Clause choice : any.choices()) {
        found.addAll(find(choice, scope, floor));
      }
    } else if (clause instanceof Clause.Near near) {
      found.addAll(near(near, scope, floor));
    } else if (clause instanceof Clause.All all) {
      found.addAll(all(all, scope, floor));
    }
    found.removeIf(finding -> finding.confidence() < floor);
    return clause instanceof Clause.Spoken ? found : Finding.distinct(found);
  }

  private List<Finding> all(Clause.All all, Scope whole, double floor) throws IOException {
    Scope scope = whole;
    List<Clause> parts = new ArrayList<>();
    for (Clause clause : all.required()) {
      if (clause instanceof Clause.Filter filter) {
        scope = filter(filter.condition(), scope);
      } else {
        parts.add(clause);
      }
    }
    List<Clause> ordered = longestFirst(parts);
    List<Finding> found = find(ordered.get(0), scope, floor);
    for (Clause next : ordered.subList(1, ordered.size())) {
      found = pair(found, find(next, Scope.of(index, found), floor), (a, b) -> a.doc() == b.doc());
    }
    found = new ArrayList<>(found);
    found.addAll(inARow(parts, scope));
    for (Clause excluded : all.excluded()) {
      Map<Integer, Double> said = new HashMap<>();
      find(excluded, Scope.of(index, found), 0)
          .forEach(f -> said.merge(f.doc(), f.confidence(), Math::max));
      found.replaceAll(
          f -> f.withConfidence(f.confidence() * (1 - said.getOrDefault(f.doc(), 0.0))));
    }
    return found;
  }

  private List<Finding> near(Clause.Near near, Scope scope, double floor) throws IOException {
    int reach = near.seconds() * FrameSpan.FRAMES_PER_SECOND;
    List<Clause> ordered = longestFirst(near.words());
    List<Finding> found = find(ordered.get(0), scope, floor);
    for (Clause next : ordered.subList(1, ordered.size())) {
      Map<String, List<Finding>> byRecording =
          found.stream().collect(groupingBy(Finding::recordingId));
      Scope around =
          scope.narrow(
              index,
              byRecording.keySet(),
              (id, channel, span) ->
                  byRecording.getOrDefault(id, List.of()).stream()
                      .anyMatch(f -> f.span().widen(reach + 1).overlap(span) > 0));
      found = pair(found, find(next, around, floor), (a, b) -> widestGap(a.and(b)) <= reach);
    }
    found = new ArrayList<>(found);
    found.addAll(inARow(List.copyOf(near.words()), scope));
    return found;
  }

  /** Bare words are also listened for as a phrase, which is surer than each word by itself. */
  private List<Finding> inARow(List<Clause> parts, Scope scope) throws IOException {
    List<Clause.Spoken> words = new ArrayList<>();
    for (Clause part : parts) {
      if (part instanceof Clause.Spoken word && word.bare()) {
        words.add(word);
      }
    }
    return words.size() > 1 && words.size() == parts.size()
        ? listener.find(words, scope, keep)
        : List.of();
  }

  /** Joins each finding with the best of the others that goes with it and is not the same sound. */
  private static List<Finding> pair(
      List<Finding> findings, List<Finding> others, BiPredicate<Finding, Finding> together) {
    Map<String, List<Finding>> byRecording =
        others.stream().collect(groupingBy(Finding::recordingId));
    List<Finding> pairs = new ArrayList<>();
    for (Finding finding : findings) {
      byRecording.getOrDefault(finding.recordingId(), List.of()).stream()
          .filter(other -> together.test(finding, other))
          .filter(other -> other.spots().stream().noneMatch(spot -> finding.overlaps(spot.span())))
          .max(Comparator.comparingDouble(Finding::confidence))
          .ifPresent(other -> pairs.add(finding.and(other)));
    }
    return pairs;
  }

  /** From the first term's end to the last term's start. */
  private static int widestGap(Finding finding) {
    int firstEnd = finding.spots().stream().mapToInt(spot -> spot.span().end()).min().orElseThrow();
    return finding.spots().stream().mapToInt(spot -> spot.span().start()).max().orElseThrow()
        - firstEnd;
  }

  private Scope filter(Condition condition, Scope scope) throws IOException {
    Map<String, List<Integer>> channels = new HashMap<>();
    for (Recording recording : new Catalogue(searcher).recordings()) {
      for (int channel = 0; channel < recording.channels(); channel++) {
        if (condition.test(recording, channel, warnings)) {
          channels.computeIfAbsent(recording.id(), id -> new ArrayList<>()).add(channel);
        }
      }
    }
    if (channels.isEmpty()) {
      warnings.add(Search.NONE_PASSES);
    }
    return scope.narrow(
        index,
        channels.keySet(),
        (id, channel, span) -> channels.getOrDefault(id, List.of()).contains(channel));
  }

  private static List<Clause> longestFirst(List<? extends Clause> clauses) {
    return clauses.stream()
        .sorted(Comparator.comparingInt(clause -> -phonemes(clause)))
        .map(Clause.class::cast)
        .toList();
  }

  /** How much must be heard for a clause to match. */
  private static int phonemes(Clause clause) {
    if (clause instanceof Clause.Spoken term) {
      return term.readings().get(0).length();
    }
    if (clause instanceof Clause.Any any) {
      return any.choices().stream().mapToInt(Evaluation::phonemes).min().orElse(0);
    }
    if (clause instanceof Clause.Near near) {
      return near.words().stream().mapToInt(Evaluation::phonemes).sum();
    }
    return clause instanceof Clause.All all
        ? all.required().stream().mapToInt(Evaluation::phonemes).sum()
        : 0;
  }
}
