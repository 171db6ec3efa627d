package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Pronunciation;
import org.jspecify.annotations.Nullable;

/**
 * The second half of the candidate stage: the stretches of an utterance where the trigrams that
 * passed the {@link Ballot} lie together and in order. Utterances must be asked for in order.
 */
final class Windows {
  /** A long keyword has many chances to match a trigram, so it must match one more for so many. */
  private static final int TRIGRAMS_A_VOTE = 9;

  /** What a window allows for each phoneme: the mean is 4. */
  private static final int PHONEME_FRAMES = 8;

  /** And for each end, and each pause that a phrase may hold. */
  private static final int SLACK_FRAMES = 12;

  /** The window that one trigram, the keyword's n-th, would put the keyword in. */
  private record Vote(int trigram, int frame, int start, int end) {}

  private final Ballot ballot;
  private final int slack;

  /** By trigram, with null for one that the segment lacks. */
  private final List<@Nullable PostingsEnum> postings = new ArrayList<>();

  Windows(LeafReader segment, Pronunciation keyword, Ballot ballot) throws IOException {
    this.ballot = ballot;
    slack = SLACK_FRAMES * keyword.words().size();
    for (Term trigram : ballot.trigrams) {
      postings.add(segment.postings(trigram, PostingsEnum.POSITIONS));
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
          int start = Math.max(frame - (i + 1) * PHONEME_FRAMES - slack, 0);
          votes.add(
              new Vote(
                  i, frame, start, frame + (postings.size() + 1 - i) * PHONEME_FRAMES + slack));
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
      if (other.trigram() != counted
          && other.frame() >= vote.start()
          && other.frame() < vote.end()
          && (other.trigram() - vote.trigram()) * (other.frame() - vote.frame()) >= 0) {
        counted = other.trigram();
        count++;
        weight += ballot.weights[counted];
      }
    }
    return count > postings.size() / TRIGRAMS_A_VOTE && weight >= ballot.bar;
  }
}
