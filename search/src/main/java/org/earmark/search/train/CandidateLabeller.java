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
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.earmark.language.lexicon.CmuDictionary;
import org.earmark.search.Transcript;
import org.earmark.search.candidates.SpanMatch;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.Examples;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Segment;

/** Sorts a keyword's shortlist into right and wrong places, by the transcript. */
public final class CandidateLabeller {
  /** A very common keyword must not outweigh the rest. */
  private static final int MAX_RIGHT = 20;

  /** A match this near an occurrence is neither clearly right nor clearly wrong. */
  private static final int DOUBT_FRAMES = 25;

  private record Location(String recordingId, FrameSpan span) {
    boolean holds(SpanMatch entry, int slack) {
      int middle = entry.span().middle();
      return middle >= span.start() - slack
          && middle < span.end() + slack
          && recordingId.equals(entry.source().recordingId());
    }
  }

  private record Position(String recordingId, List<Transcript.Word> words, int index) {}

  private final ReferenceAlignment truth;
  private final Map<String, List<Position>> positions = new TreeMap<>();
  private final Map<String, List<List<Phoneme>>> variants = new HashMap<>();

  public CandidateLabeller(ReferenceAlignment truth) {
    this.truth = truth;
    truth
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

  /** Empty for a keyword that is too common to stand for one. */
  public Optional<Examples> label(String keyword, List<SpanMatch> shortlist) {
    List<Location> occurrences = find(keyword, String::equals);
    if (occurrences.size() > MAX_RIGHT) {
      return Optional.empty();
    }
    List<Location> alike = find(keyword, this::isAlike);
    Map<Location, List<SpanMatch>> right = new LinkedHashMap<>();
    Map<Location, List<Candidate>> wrong = new LinkedHashMap<>();
    Map<String, List<Location>> wrongByRecording = new HashMap<>();
    List<SpanMatch> bestFirst = new ArrayList<>(shortlist);
    bestFirst.sort(
        Comparator.comparingDouble((SpanMatch entry) -> -entry.match().score())
            .thenComparingInt(entry -> entry.span().start()));
    for (SpanMatch entry : bestFirst) {
      String id = entry.source().recordingId();
      Optional<Location> occurrence = holder(occurrences, entry, 0);
      if (occurrence.isPresent()) {
        right.computeIfAbsent(occurrence.get(), o -> new ArrayList<>()).add(entry);
      } else if (holder(occurrences, entry, DOUBT_FRAMES).isEmpty()
          && holder(alike, entry, 0).isEmpty()
          && truth.words().containsKey(id)) {
        List<Location> near = wrongByRecording.computeIfAbsent(id, unused -> new ArrayList<>());
        Location place = holder(near, entry, 0).orElse(new Location(id, entry.span()));
        near.add(place);
        wrong.computeIfAbsent(place, o -> new ArrayList<>()).add(entry.candidate());
      }
    }
    return Optional.of(
        Examples.of(
            right.entrySet().stream()
                .map(found -> timed(found.getKey(), found.getValue()))
                .toList(),
            wrong.values().stream()
                .map(candidates -> new Examples.Place(distinct(candidates)))
                .toList(),
            occurrences.size()));
  }

  /** With its true timing, if one of the pronunciations is what the transcript has there. */
  private Examples.Place timed(Location occurrence, List<SpanMatch> entries) {
    List<Segment> said =
        truth.phonemes().getOrDefault(occurrence.recordingId(), List.of()).stream()
            .filter(
                s ->
                    s.span().middle() >= occurrence.span().start()
                        && s.span().middle() < occurrence.span().end())
            .toList();
    List<Candidate> candidates =
        new ArrayList<>(entries.stream().map(SpanMatch::candidate).toList());
    for (SpanMatch entry : entries) {
      int origin = entry.source().utterance().startFrame();
      if (entry.keyword().phonemes().equals(said.stream().map(Segment::phoneme).toList())
          && said.get(0).span().start() >= origin) {
        candidates.add(0, entry.candidate());
        return new Examples.Place(
            distinct(candidates), said.stream().map(s -> s.span().shift(-origin)).toList());
      }
    }
    return new Examples.Place(distinct(candidates));
  }

  /** The first for each pronunciation. */
  private static List<Candidate> distinct(List<Candidate> candidates) {
    Set<Pronunciation> seen = new HashSet<>();
    return candidates.stream().filter(candidate -> seen.add(candidate.keyword())).toList();
  }

  private static Optional<Location> holder(List<Location> places, SpanMatch entry, int slack) {
    for (Location place : places) {
      if (place.holds(entry, slack)) {
        return Optional.of(place);
      }
    }
    return Optional.empty();
  }

  /** Homophones, and inflections and compounds such as "walks" for "walk", count neither way. */
  private boolean isAlike(String wanted, String spoken) {
    return spoken.startsWith(wanted)
        || (spoken.endsWith(wanted) && spoken.length() > wanted.length() + 2)
        || !Collections.disjoint(
            variants.computeIfAbsent(wanted, CmuDictionary::variants),
            variants.computeIfAbsent(spoken, CmuDictionary::variants));
  }

  private List<Location> find(String keyword, BiPredicate<String, String> matches) {
    String[] wanted = keyword.split(" ", -1);
    List<Location> found = new ArrayList<>();
    positions.forEach(
        (word, places) -> {
          for (Position at : matches.test(wanted[0], word) ? places : List.<Position>of()) {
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
