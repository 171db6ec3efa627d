package org.earmark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.earmark.indexer.Ngrams;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.Phoneme;
import org.earmark.spotter.Pronunciation;
import org.jspecify.annotations.Nullable;

/** The candidate stage: the stretches of a segment's utterances that have a keyword's trigrams. */
final class Windows {
  /** With fewer, one misheard phoneme loses the keyword, so it is scanned for everywhere. */
  private static final int FEWEST_TRIGRAMS = 2;

  /** A long keyword has many chances to match a trigram, so it must match one more for so many. */
  private static final int TRIGRAMS_A_VOTE = 9;

  /** What a window allows for each phoneme: the mean is 4. */
  private static final int PHONEME_FRAMES = 8;

  /** And for each end, and each pause that a phrase may hold. */
  private static final int SLACK_FRAMES = 12;

  /** The window that one trigram, the keyword's n-th, would put the keyword in. */
  private record Vote(int trigram, int frame, int start, int end) {}

  private final Pronunciation keyword;
  private final List<Phoneme> phonemes;

  /** By trigram, with null for one that the segment lacks. */
  private final List<@Nullable PostingsEnum> postings = new ArrayList<>();

  private int doc = -1;

  Windows(LeafReader segment, Pronunciation keyword) throws IOException {
    this.keyword = keyword;
    phonemes = withoutRepeats(keyword);
    for (int i = 0; i + 2 < phonemes.size(); i++) {
      Term term = Ngrams.term(phonemes.get(i), phonemes.get(i + 1), phonemes.get(i + 2));
      postings.add(segment.postings(term, PostingsEnum.POSITIONS));
    }
  }

  static boolean canFind(Pronunciation keyword) {
    return withoutRepeats(keyword).size() - 2 >= FEWEST_TRIGRAMS;
  }

  /** Moves to the next utterance with any of the trigrams. */
  int nextDoc() throws IOException {
    int next = DocIdSetIterator.NO_MORE_DOCS;
    for (PostingsEnum list : postings) {
      if (list != null) {
        next = Math.min(next, list.docID() > doc ? list.docID() : list.nextDoc());
      }
    }
    doc = next;
    return doc;
  }

  /** The utterance's windows, in order and apart. The last may reach past the utterance's end. */
  List<FrameSpan> windows() throws IOException {
    List<Vote> votes = votes();
    int needed = 1 + postings.size() / TRIGRAMS_A_VOTE;
    List<FrameSpan> windows = new ArrayList<>();
    for (Vote vote : votes) {
      if (needed > 1 && supporters(vote, votes) < needed) {
        continue;
      }
      int last = windows.size() - 1;
      if (last >= 0 && vote.start() <= windows.get(last).end()) {
        FrameSpan open = windows.get(last);
        windows.set(last, new FrameSpan(open.start(), Math.max(open.end(), vote.end())));
      } else {
        windows.add(new FrameSpan(vote.start(), vote.end()));
      }
    }
    return windows;
  }

  private List<Vote> votes() throws IOException {
    int slack = SLACK_FRAMES * keyword.words().size();
    List<Vote> votes = new ArrayList<>();
    for (int i = 0; i < postings.size(); i++) {
      PostingsEnum list = postings.get(i);
      for (int n = 0; list != null && list.docID() == doc && n < list.freq(); n++) {
        int frame = list.nextPosition();
        int start = Math.max(frame - (i + 1) * PHONEME_FRAMES - slack, 0);
        votes.add(
            new Vote(i, frame, start, frame + (phonemes.size() - i - 1) * PHONEME_FRAMES + slack));
      }
    }
    votes.sort(Comparator.comparingInt(Vote::start));
    return votes;
  }

  /** How many of the trigrams lie in a vote's window, on the right side of it. Itself included. */
  private static long supporters(Vote vote, List<Vote> votes) {
    return votes.stream()
        .filter(other -> other.frame() >= vote.start() && other.frame() < vote.end())
        .filter(other -> (other.trigram() - vote.trigram()) * (other.frame() - vote.frame()) >= 0)
        .mapToInt(Vote::trigram)
        .distinct()
        .count();
  }

  /** A phoneme that is said twice in a row, as in "this side", is heard as one. */
  private static List<Phoneme> withoutRepeats(Pronunciation keyword) {
    List<Phoneme> phonemes = new ArrayList<>();
    for (Phoneme phoneme : keyword.phonemes()) {
      if (phonemes.isEmpty() || phonemes.get(phonemes.size() - 1) != phoneme) {
        phonemes.add(phoneme);
      }
    }
    return phonemes;
  }
}
