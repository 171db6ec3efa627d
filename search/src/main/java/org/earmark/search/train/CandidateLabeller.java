package org.earmark.search.train;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.search.Hit;
import org.earmark.search.Transcript;
import org.earmark.search.candidates.SpanMatch;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.Examples;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Segment;

/** Labels a keyword's fast-pass matches as positive or negative examples, using the reference. */
public final class CandidateLabeller {
  /** A keyword with more occurrences is skipped, so that it does not dominate training. */
  private static final int MAX_OCCURRENCES = 20;

  /** A match that misses an occurrence by less than this is ambiguous, and gets no label. */
  private static final int AMBIGUOUS_FRAMES = 25;

  private static final Map<String, List<List<Phoneme>>> VARIANTS = new ConcurrentHashMap<>();

  private record Location(String recordingId, FrameSpan span) {
    boolean contains(SpanMatch match, int slack) {
      return contains(match.source().recordingId(), match.span().middle(), slack);
    }

    boolean contains(String id, int middle, int slack) {
      return middle >= span.start() - slack
          && middle < span.end() + slack
          && recordingId.equals(id);
    }
  }

  private record Position(String recordingId, List<Transcript.Word> words, int index) {}

  private final ReferenceAlignment reference;
  private final Map<String, List<Position>> positions = new TreeMap<>();

  public CandidateLabeller(ReferenceAlignment reference) {
    this.reference = reference;
    reference
        .words()
        .forEach(
            (id, words) -> {
              for (int i = 0; i < words.size(); i++) {
                positions
                    .computeIfAbsent(words.get(i).text(), w -> new ArrayList<>())
                    .add(new Position(id, words, i));
              }
            });
  }

  /** Returns a keyword's examples, or empty if it is too frequent to be a typical keyword. */
  public Optional<Examples> label(String keyword, List<SpanMatch> matches) {
    List<Location> occurrences = find(keyword, String::equals);
    if (occurrences.size() > MAX_OCCURRENCES) {
      return Optional.empty();
    }
    List<Location> alike = find(keyword, CandidateLabeller::isAlike);
    Map<Location, List<SpanMatch>> positives = new LinkedHashMap<>();
    Map<Location, List<Candidate>> negatives = new LinkedHashMap<>();
    Map<String, List<Location>> negativesByRecording = new HashMap<>();
    List<SpanMatch> bestFirst = new ArrayList<>(matches);
    bestFirst.sort(
        Comparator.comparingDouble((SpanMatch match) -> -match.match().score())
            .thenComparingInt(match -> match.span().start()));
    for (SpanMatch match : bestFirst) {
      String id = match.source().recordingId();
      Optional<Location> occurrence = containing(occurrences, match, 0);
      if (occurrence.isPresent()) {
        positives.computeIfAbsent(occurrence.get(), o -> new ArrayList<>()).add(match);
      } else if (containing(occurrences, match, AMBIGUOUS_FRAMES).isEmpty()
          && containing(alike, match, 0).isEmpty()
          && reference.words().containsKey(id)) {
        List<Location> near = negativesByRecording.computeIfAbsent(id, unused -> new ArrayList<>());
        Location location = containing(near, match, 0).orElse(new Location(id, match.span()));
        near.add(location);
        negatives.computeIfAbsent(location, o -> new ArrayList<>()).add(match.candidate());
      }
    }
    return Optional.of(
        Examples.of(
            positives.entrySet().stream()
                .map(found -> positiveExample(found.getKey(), found.getValue()))
                .toList(),
            negatives.values().stream()
                .map(candidates -> new Examples.Place(distinct(candidates)))
                .toList(),
            occurrences.size()));
  }

  /** How often a keyword was said. */
  public int occurrences(String keyword) {
    return find(keyword, String::equals).size();
  }

  /** Whether a keyword is said too often to be a typical one. */
  boolean isFrequent(String keyword) {
    return occurrences(keyword) > MAX_OCCURRENCES;
  }

  /**
   * For each of a keyword's hits, best first: whether it is right, or empty if that is ambiguous.
   */
  public List<Optional<Boolean>> labelHits(String keyword, List<Hit> hits) {
    List<Location> occurrences = find(keyword, String::equals);
    List<Location> alike = find(keyword, CandidateLabeller::isAlike);
    Set<Location> claimed = new HashSet<>();
    List<Optional<Boolean>> labels = new ArrayList<>();
    for (Hit hit : hits) {
      String id = hit.recording().id();
      int middle = FrameSpan.ofSeconds(hit.startSeconds(), hit.endSeconds()).middle();
      Optional<Location> occurrence =
          occurrences.stream()
              .filter(o -> o.contains(id, middle, AMBIGUOUS_FRAMES))
              .min(Comparator.comparingInt(o -> Math.abs(o.span().middle() - middle)));
      boolean ambiguous =
          !reference.words().containsKey(id)
              || (occurrence.isEmpty() && alike.stream().anyMatch(o -> o.contains(id, middle, 0)));
      labels.add(
          ambiguous
              ? Optional.empty()
              : Optional.of(occurrence.isPresent() && claimed.add(occurrence.get())));
    }
    return labels;
  }

  /**
   * Builds a positive example. It has the reference phoneme times if one of the matched
   * pronunciations equals the reference phonemes.
   */
  private Examples.Place positiveExample(Location occurrence, List<SpanMatch> matches) {
    List<Segment> said =
        reference.phonemes().getOrDefault(occurrence.recordingId(), List.of()).stream()
            .filter(
                s ->
                    s.span().middle() >= occurrence.span().start()
                        && s.span().middle() < occurrence.span().end())
            .toList();
    List<Candidate> candidates =
        new ArrayList<>(matches.stream().map(SpanMatch::candidate).toList());
    for (SpanMatch match : matches) {
      int origin = match.source().utterance().startFrame();
      if (match.keyword().phonemes().equals(said.stream().map(Segment::phoneme).toList())
          && said.get(0).span().start() >= origin) {
        candidates.add(0, match.candidate());
        return new Examples.Place(
            distinct(candidates), said.stream().map(s -> s.span().shift(-origin)).toList());
      }
    }
    return new Examples.Place(distinct(candidates));
  }

  /** Keeps the first candidate of each pronunciation. */
  private static List<Candidate> distinct(List<Candidate> candidates) {
    Set<Pronunciation> seen = new HashSet<>();
    return candidates.stream().filter(candidate -> seen.add(candidate.keyword())).toList();
  }

  private static Optional<Location> containing(
      List<Location> locations, SpanMatch match, int slack) {
    for (Location location : locations) {
      if (location.contains(match, slack)) {
        return Optional.of(location);
      }
    }
    return Optional.empty();
  }

  /**
   * Whether a spoken word is a homophone, inflection or compound of the wanted one, such as "walks"
   * for "walk". A match of such a word is neither positive nor negative.
   */
  public static boolean isAlike(String wanted, String spoken) {
    return spoken.startsWith(wanted)
        || (spoken.endsWith(wanted) && spoken.length() > wanted.length() + 2)
        || !Collections.disjoint(
            VARIANTS.computeIfAbsent(wanted, CmuDictionary::variants),
            VARIANTS.computeIfAbsent(spoken, CmuDictionary::variants));
  }

  private List<Location> find(String keyword, BiPredicate<String, String> matches) {
    String[] wanted = keyword.split(" ", -1);
    List<Location> found = new ArrayList<>();
    positions.forEach(
        (word, locations) -> {
          for (Position at : matches.test(wanted[0], word) ? locations : List.<Position>of()) {
            List<Transcript.Word> spoken =
                at.words()
                    .subList(at.index(), Math.min(at.index() + wanted.length, at.words().size()));
            if (spoken.size() == wanted.length
                && IntStream.range(1, wanted.length)
                    .allMatch(i -> matches.test(wanted[i], spoken.get(i).text()))) {
              found.add(
                  new Location(
                      at.recordingId(),
                      spoken.get(0).span().union(spoken.get(wanted.length - 1).span())));
            }
          }
        });
    return found;
  }
}
