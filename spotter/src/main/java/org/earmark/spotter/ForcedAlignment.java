package org.earmark.spotter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Forced alignment: finds the times of a transcript's words, by a beam search that is fed one
 * stretch of speech after another. Memory use grows with the transcript's length, not the
 * recording's.
 *
 * <p>Transcripts contain errors, so a path may pass over speech and may skip words, each at a cost.
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class ForcedAlignment {
  /**
   * The cost of a frame of speech that belongs to no word of the transcript. All costs are in nats.
   */
  private static final float FILLER_FRAME_COST = 2.2f;

  private static final float FIRST_SKIP_COST = 20;
  private static final float FURTHER_SKIP_COST = 2;
  private static final float BOUNDARY_WEIGHT = 1;

  /** Words this far past the best are not tried, and paths this far behind it are dropped. */
  private static final int WORDS_AHEAD = 100;

  private static final float BEAM = 1500;
  private static final double INFINITE_COST = Double.POSITIVE_INFINITY;

  /**
   * One step of a path: from this frame on, the path is in this phoneme of a word, or in the gap
   * before the word if the phoneme is null.
   */
  private record BackPointer(
      @Nullable BackPointer before, int frame, int word, @Nullable Phoneme phoneme) {}

  /** The best path into one state. */
  private static final class Token {
    double cost = INFINITE_COST;
    @Nullable BackPointer path;

    void relax(Token other, double extra) {
      if (other.cost + extra < cost) {
        cost = other.cost + extra;
        path = other.path;
      }
    }
  }

  /** A word's states, and the gap before it. */
  private static final class WordStates {
    final List<List<Phoneme>> pronunciations;
    final Token[][] states;
    final Token gap = new Token();
    final Token entry = new Token();

    WordStates(List<List<Phoneme>> pronunciations) {
      this.pronunciations = pronunciations;
      states =
          pronunciations.stream()
              .map(
                  variant ->
                      Stream.generate(Token::new).limit(variant.size()).toArray(Token[]::new))
              .toArray(Token[][]::new);
    }
  }

  private final List<List<List<Phoneme>>> words;

  /**
   * The active words, from {@link #first} on. An extra entry after the last word has only a gap.
   */
  private final List<WordStates> slots = new ArrayList<>();

  private int first;
  private int frame;
  private final float[] costs = new float[Posteriorgram.COLUMNS];

  /** Prepares to align a transcript, given as the alternative pronunciations of each word. */
  public ForcedAlignment(List<List<List<Phoneme>>> words) {
    this.words = words;
    slideWindow(0, INFINITE_COST);
    slots.get(0).gap.cost = 0;
  }

  /**
   * Adds speech that starts at the given frame of the recording. Frames that were already added are
   * ignored.
   */
  public void add(Speech speech, int startFrame) {
    add(speech, startFrame, new FrameSpan(startFrame, startFrame + speech.frames()));
  }

  /**
   * The same for only the frames inside a window of the recording.
   *
   * @hidden
   */
  @Internal
  public void add(Speech speech, int startFrame, FrameSpan window) {
    int from = Math.max(startFrame, window.start());
    int end = Math.min(speech.frames(), window.end() - startFrame);
    if (from > frame) {
      // What lies between is silence, and one frame of it ends any word.
      Arrays.fill(costs, FIRST_SKIP_COST);
      costs[Phoneme.SIL.column()] = 0;
      advance(0);
      frame = from;
    }
    for (int t = frame - startFrame; t < end; t++) {
      for (int column = 0; column < costs.length; column++) {
        costs[column] = -speech.confidences().confidence(column, t);
      }
      float before = -speech.confidences().confidence(Posteriorgram.BOUNDARY, Math.max(t - 1, 0));
      advance(BOUNDARY_WEIGHT * (before + costs[Posteriorgram.BOUNDARY]) / 2);
    }
  }

  /** Returns the timed phonemes of each word. The list of a word that was skipped is empty. */
  public List<List<Segment>> finish() {
    updateWordEntries(0);
    var best = new Token();
    for (int n = 0; n < slots.size(); n++) {
      int left = words.size() - first - n;
      best.relax(slots.get(n).entry, left == 0 ? 0 : FIRST_SKIP_COST + FURTHER_SKIP_COST * left);
    }
    List<List<Segment>> timed =
        Stream.<List<Segment>>generate(ArrayList::new).limit(words.size()).toList();
    int end = frame;
    for (BackPointer step = best.path; step != null; step = step.before()) {
      if (step.phoneme() != null) {
        timed
            .get(step.word())
            .add(0, new Segment(step.phoneme(), new FrameSpan(step.frame(), end)));
      }
      end = step.frame();
    }
    return timed;
  }

  private void advance(float boundaryCost) {
    updateWordEntries(boundaryCost);
    float gapCost = costs[Phoneme.SIL.column()];
    for (int column = 1; column < Posteriorgram.BOUNDARY; column++) {
      gapCost = Math.min(gapCost, costs[column] + FILLER_FRAME_COST);
    }
    double minCost = INFINITE_COST;
    int bestWord = 0;
    for (int n = 0; n < slots.size(); n++) {
      WordStates slot = slots.get(n);
      double wordCost = enter(slot.gap, slot.entry, 0, gapCost, first + n, null);
      for (int variant = 0; variant < slot.states.length; variant++) {
        Token[] states = slot.states[variant];
        for (int i = states.length - 1; i >= 0; i--) {
          Phoneme phoneme = slot.pronunciations.get(variant).get(i);
          double cost =
              enter(
                  states[i],
                  i == 0 ? slot.entry : states[i - 1],
                  i == 0 ? boundaryCost : 0,
                  costs[phoneme.column()],
                  first + n,
                  phoneme);
          wordCost = cost < wordCost ? cost : wordCost;
        }
      }
      if (wordCost < minCost) {
        minCost = wordCost;
        bestWord = n;
      }
    }
    frame++;
    slideWindow(bestWord, minCost + BEAM);
  }

  /** Moves a state on by a frame, and returns its cost. */
  private double enter(
      Token state, Token from, float entryCost, float cost, int word, @Nullable Phoneme phoneme) {
    if (from.cost + entryCost < state.cost) {
      state.cost = from.cost + entryCost;
      state.path = new BackPointer(from.path, frame, word, phoneme);
    }
    state.cost += cost;
    return state.cost;
  }

  /** Finds the best path to just before each word. */
  private void updateWordEntries(float boundaryCost) {
    var skipping = new Token();
    for (int n = 0; n < slots.size(); n++) {
      Token entry = slots.get(n).entry;
      entry.cost = INFINITE_COST;
      entry.relax(slots.get(n).gap, 0);
      for (int variant = 0; n > 0 && variant < slots.get(n - 1).states.length; variant++) {
        Token[] states = slots.get(n - 1).states[variant];
        entry.relax(states[states.length - 1], boundaryCost);
      }
      entry.relax(skipping, 0);
      skipping.cost += FURTHER_SKIP_COST;
      skipping.relax(entry, FIRST_SKIP_COST);
    }
  }

  private void slideWindow(int bestWord, double limit) {
    while (slots.size() <= bestWord + WORDS_AHEAD && first + slots.size() <= words.size()) {
      int word = first + slots.size();
      slots.add(new WordStates(word < words.size() ? words.get(word) : List.of()));
    }
    if (bestWord > 1 && slots.get(0).gap.cost > limit) {
      slots.remove(0);
      first++;
    }
  }
}
