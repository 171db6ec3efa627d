package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.earmark.acoustics.Utterance;
import org.earmark.indexer.Utterances;
import org.earmark.spotter.Candidate;
import org.earmark.spotter.FastPass;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.earmark.spotter.Speech;
import org.jspecify.annotations.Nullable;

/** The first two stages of a search: the places in an index that are worth a spotter's time. */
record Shortlist(IndexReader index, Scope scope, boolean exhaustive, Deadline deadline) {
  /** Below this many utterances, a second core would only repeat the first one's early work. */
  private static final int UTTERANCES_TO_SHARE = 1500;

  /** Against an outline's places, how many entries are for their other ways. */
  private static final double SPARE_SHARE = 0.4;

  /** How far a way's own match may reach past that of its outline. */
  private static final int NEAR_FRAMES = 4;

  private static final List<FrameSpan> WHOLE = List.of(new FrameSpan(0, Integer.MAX_VALUE));

  /** A match of the fast pass, in the utterance of a document. */
  record Entry(Place place, Pronunciation keyword, FastPass.Match match) {
    Candidate candidate() {
      return Candidate.around(place.utterance().speech(), keyword, match.span());
    }

    /** In the recording's frames. */
    FrameSpan span() {
      return match.span().shift(place.utterance().startFrame());
    }
  }

  /** An utterance and where it lies. */
  record Place(int doc, String recordingId, Utterance utterance) {}

  /**
   * At most {@code keep} entries for the likeliest pronunciation, fewer for an unlikely one, and
   * some more for an outline of several. Their speech has the columns that are named.
   */
  List<Entry> of(Outline outline, int keep, Collection<Phoneme> columns) throws IOException {
    int kept = (int) Math.ceil(keep * outline.share());
    Ballot ballot =
        exhaustive || !Ballot.canFind(outline.ways.get(0))
            ? null
            : new Ballot(index, outline, scope);
    int utterances = ballot == null ? Math.min(index.maxDoc(), scope.size()) : ballot.passed.size();
    List<FastPass.Match> matches =
        Parts.map(
                index,
                utterances > UTTERANCES_TO_SHARE,
                ranges -> scan(ranges, outline, kept, ballot))
            .stream()
            .sorted(FastPass.BEST_FIRST)
            .limit(kept)
            .sorted(Comparator.comparingInt(FastPass.Match::utterance))
            .toList();
    List<Entry> entries =
        Parts.map(index, true, ranges -> load(ranges, outline.ways.get(0), matches, columns));
    return outline.ways.size() == 1 ? entries : apart(outline.ways, entries);
  }

  private List<FastPass.Match> scan(
      List<Parts.Range> ranges, Outline outline, int keep, @Nullable Ballot ballot)
      throws IOException {
    var fastPass = new FastPass(outline.keyword, keep);
    var sieve = new Sieve(outline, ballot != null && ballot.crowded);
    for (Parts.Range range : ranges) {
      int base = range.segment().docBase;
      var utterances = new Utterances(range.segment().reader());
      for (Ballot.Passed next : ballot == null ? allIn(range) : ballot.passedIn(range)) {
        if (utterances.isUtterance(next.doc() - base)) {
          if (!deadline.allowsScanning()) {
            return fastPass.best();
          }
          sieve.pass(utterances, next.doc() - base, next.windows(), fastPass, next.doc());
        }
      }
    }
    return fastPass.best();
  }

  private Iterable<Ballot.Passed> allIn(Parts.Range range) {
    int base = range.segment().docBase;
    return () ->
        IntStream.range(base + range.from(), base + range.to())
            .filter(scope::holds)
            .mapToObj(doc -> new Ballot.Passed(doc, WHOLE))
            .iterator();
  }

  /**
   * At each of an outline's places the way that matches best, and at the best places others too.
   */
  private static List<Entry> apart(List<Pronunciation> ways, List<Entry> places) {
    List<Entry> bestFirst =
        ways.parallelStream()
            .flatMap(way -> matchesOf(way, places))
            .sorted(Comparator.comparingDouble(entry -> -entry.match().score()))
            .toList();
    Set<Integer> taken = new HashSet<>();
    List<Entry> entries = new ArrayList<>();
    int spare = (int) (SPARE_SHARE * places.size()) + ways.size();
    for (Entry entry : bestFirst) {
      if (taken.add(entry.match().utterance()) || spare-- > 0) {
        entries.add(entry);
      }
    }
    return entries;
  }

  /** Each match is numbered by its place. */
  private static Stream<Entry> matchesOf(Pronunciation way, List<Entry> places) {
    var fastPass = new FastPass(way, 2 * places.size() + 1);
    for (int n = 0; n < places.size(); n++) {
      Speech speech = places.get(n).place().utterance().speech();
      FrameSpan near = places.get(n).match().span().widen(NEAR_FRAMES);
      fastPass.offer(
          n,
          speech.confidences(),
          new FrameSpan(near.start(), Math.min(near.end(), speech.frames())));
    }
    Set<Integer> seen = new HashSet<>();
    return fastPass.best().stream()
        .filter(match -> seen.add(match.utterance()))
        .map(match -> new Entry(places.get(match.utterance()).place(), way, match));
  }

  /** The matches are in the order of their documents, and those of one share its utterance. */
  private static List<Entry> load(
      List<Parts.Range> ranges,
      Pronunciation keyword,
      List<FastPass.Match> matches,
      Collection<Phoneme> columns)
      throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (Parts.Range range : ranges) {
      var utterances = new Utterances(range.segment().reader());
      Place place = null;
      for (FastPass.Match match : matches) {
        int doc = match.utterance() - range.segment().docBase;
        if (doc >= range.from() && doc < range.to()) {
          if (place == null || place.doc() != match.utterance()) {
            place =
                new Place(
                    match.utterance(),
                    utterances.recordingId(doc),
                    utterances.utterance(doc, columns));
          }
          entries.add(new Entry(place, keyword, match));
        }
      }
    }
    return entries;
  }
}
