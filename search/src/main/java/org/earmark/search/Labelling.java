package org.earmark.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.Examples;
import org.earmark.spotter.FrameSpan;

/** Sorts a keyword's shortlist into right and wrong places, by the transcript. */
final class Labelling {
  /** A very common keyword must not outweigh the rest. */
  private static final int MOST_RIGHT = 20;

  /** A match this near an occurrence is neither clearly right nor clearly wrong. */
  private static final int DOUBT_FRAMES = 25;

  private record Location(String recordingId, FrameSpan span) {
    boolean holds(Shortlist.Entry entry, int slack) {
      int middle = entry.span().middle();
      return middle >= span.start() - slack
          && middle < span.end() + slack
          && recordingId.equals(entry.recordingId());
    }
  }

  private Labelling() {}

  /**
   * The words are keyed by recording id. Empty for a keyword that is too common to stand for one.
   */
  static Optional<Examples> label(
      String keyword, List<Shortlist.Entry> shortlist, Map<String, List<Transcript.Word>> words) {
    List<Location> occurrences = find(keyword, words, String::equals);
    if (occurrences.size() > MOST_RIGHT) {
      return Optional.empty();
    }
    List<Location> alike = find(keyword, words, Labelling::isAlike);
    Map<Location, List<Candidate>> right = new LinkedHashMap<>();
    Map<Location, List<Candidate>> wrong = new LinkedHashMap<>();
    List<Shortlist.Entry> bestFirst = new ArrayList<>(shortlist);
    bestFirst.sort(
        Comparator.comparingDouble((Shortlist.Entry entry) -> -entry.candidate().match().score())
            .thenComparingInt(entry -> entry.span().start()));
    for (Shortlist.Entry entry : bestFirst) {
      Optional<Location> occurrence =
          occurrences.stream().filter(o -> o.holds(entry, 0)).findFirst();
      if (occurrence.isPresent()) {
        right.computeIfAbsent(occurrence.get(), o -> new ArrayList<>()).add(entry.candidate());
      } else if (occurrences.stream().noneMatch(o -> o.holds(entry, DOUBT_FRAMES))
          && alike.stream().noneMatch(o -> o.holds(entry, 0))
          && words.containsKey(entry.recordingId())) {
        Location place =
            wrong.keySet().stream()
                .filter(o -> o.holds(entry, 0))
                .findFirst()
                .orElse(new Location(entry.recordingId(), entry.span()));
        wrong.computeIfAbsent(place, o -> new ArrayList<>()).add(entry.candidate());
      }
    }
    return Optional.of(
        Examples.of(List.copyOf(right.values()), List.copyOf(wrong.values()), occurrences.size()));
  }

  /** Homophones, and inflections and compounds such as "walks" for "walk", count neither way. */
  private static boolean isAlike(String wanted, String spoken) {
    return spoken.startsWith(wanted)
        || (spoken.endsWith(wanted) && spoken.length() > wanted.length() + 2)
        || CmuDictionary.soundAlike(wanted, spoken);
  }

  private static List<Location> find(
      String keyword,
      Map<String, List<Transcript.Word>> words,
      BiPredicate<String, String> matches) {
    String[] wanted = keyword.split(" ", -1);
    List<Location> found = new ArrayList<>();
    words.forEach(
        (id, spoken) -> {
          for (int first = 0; first + wanted.length <= spoken.size(); first++) {
            int i = 0;
            while (i < wanted.length && matches.test(wanted[i], spoken.get(first + i).text())) {
              i++;
            }
            if (i == wanted.length) {
              int end = spoken.get(first + i - 1).span().end();
              found.add(new Location(id, new FrameSpan(spoken.get(first).span().start(), end)));
            }
          }
        });
    return found;
  }
}
