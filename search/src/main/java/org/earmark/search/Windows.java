package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.earmark.spotter.FrameSpan;
import org.jspecify.annotations.Nullable;

/**
 * The second half of the candidate stage: the stretches of an utterance where the trigrams that
 * passed the {@link Ballot} lie together and in order. Utterances must be asked for in order.
 */
final class Windows {
  /** A long keyword has many chances to match a trigram, so it must match one more for so many. */
  private static final int TRIGRAMS_A_VOTE = 9;

  /** What a window allows for each phoneme: the mean is 4. */
  private static final int PHONEME_FRAMES = 6;

  /** And for each end, and each pause that a phrase may hold. */
  private static final int SLACK_FRAMES = 14;

  private static final int PAUSE_FRAMES = 10;

  /** The window that a trigram at one step would put the keyword in. */
  private record Vote(int step, int weight, int frame, int start, int end) {}

  private final Ballot ballot;
  private final int steps;
  private final int slack;

  /** By trigram, with null for one that the segment lacks. */
  private final List<@Nullable PostingsEnum> postings = new ArrayList<>();

  Windows(LeafReader segment, Outline outline, Ballot ballot) throws IOException {
    this.ballot = ballot;
    steps = outline.length;
    slack = SLACK_FRAMES + PAUSE_FRAMES * (outline.keyword.words().size() - 1);
    for (Ballot.Trigram trigram : ballot.trigrams) {
      postings.add(segment.postings(trigram.term(), PostingsEnum.POSITIONS));
    }
  }

  /** In order and apart. The last may reach past the utterance's end. */
  List<FrameSpan> of(int doc) throws IOException {
    List<Vote> votes = votes(doc);
    List<Vote> supported = new ArrayList<>();
    for (Vote vote : votes) {
      if (isSupported(vote, votes)) {
        supported.add(vote);
      }
    }
    supported.sort(Comparator.comparingInt(Vote::start));
    List<FrameSpan> windows = new ArrayList<>();
    for (Vote vote : supported) {
      int last = windows.size() - 1;
      var window = new FrameSpan(vote.start(), vote.end());
      if (last >= 0 && vote.start() <= windows.get(last).end()) {
        windows.set(last, windows.get(last).union(window));
      } else {
        windows.add(window);
      }
    }
    return windows;
  }

  /** In the order of their trigrams. */
  private List<Vote> votes(int doc) throws IOException {
    List<Vote> votes = new ArrayList<>();
    for (int i = 0; i < postings.size(); i++) {
      PostingsEnum list = postings.get(i);
      if (list != null && (list.docID() < doc ? list.advance(doc) : list.docID()) == doc) {
        for (int left = list.freq(); left > 0; left--) {
          int frame = list.nextPosition();
          Ballot.Trigram trigram = ballot.trigrams.get(i);
          int start = Math.max(frame - trigram.step() * PHONEME_FRAMES - slack, 0);
          int end = frame + (steps - trigram.step()) * PHONEME_FRAMES + slack;
          votes.add(new Vote(trigram.step(), trigram.weight(), frame, start, end));
        }
      }
    }
    return votes;
  }

  /** Whether enough trigrams lie in a vote's window, each on the right side of it. */
  private boolean isSupported(Vote vote, List<Vote> votes) {
    int count = 0;
    int weight = 0;
    int counted = -1;
    for (Vote other : votes) {
      if (other.step() != counted
          && other.frame() >= vote.start()
          && other.frame() < vote.end()
          && (other.step() - vote.step()) * (other.frame() - vote.frame()) >= 0) {
        counted = other.step();
        count++;
        weight += other.weight();
      }
    }
    return count > (steps - 2) / TRIGRAMS_A_VOTE && weight >= ballot.bar;
  }
}
