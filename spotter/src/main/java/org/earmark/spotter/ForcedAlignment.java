package org.earmark.spotter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Times a transcript's words, by a beam search that is fed one stretch of speech after another.
 * Memory follows the transcript's length, and not the recording's.
 *
 * <p>Transcripts slip, so a path may pass over speech and may skip words, each at a cost.
 */
public final class ForcedAlignment {
  /** All costs are in nats. This one is for a frame of speech that has no word. */
  private static final float UNSCRIPTED_FRAME = 2.2f;

  private static final float FIRST_SKIP = 20;
  private static final float FURTHER_SKIP = 2;
  private static final float EDGE_WEIGHT = 1;

  /** Words this far past the best are not tried, and paths this far behind it are dropped. */
  private static final int WORDS_AHEAD = 100;

  private static final float BEAM = 1500;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** A step of a path: from this frame on it is in a word's phoneme, or without one in a gap. */
  private record Step(@Nullable Step before, int frame, int word, @Nullable Phoneme phoneme) {}

  /** The best path into one state. */
  private static final class Token {
    double cost = NEVER;
    @Nullable Step path;

    void take(Token other, double extra) {
      if (other.cost + extra < cost) {
        cost = other.cost + extra;
        path = other.path;
      }
    }
  }

  /** A word's states, and the gap before it. */
  private static final class Slot {
    final List<List<Phoneme>> pronunciations;
    final Token[][] states;
    final Token gap = new Token();
    final Token arrival = new Token();

    Slot(List<List<Phoneme>> pronunciations) {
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

  /** Those of the words from {@link #first} on. The one after the last word has only its gap. */
  private final List<Slot> slots = new ArrayList<>();

  private int first;
  private int frame;
  private final float[] costs = new float[Posteriorgram.COLUMNS];

  /** For each word, the ways to say it. */
  public ForcedAlignment(List<List<List<Phoneme>>> words) {
    this.words = words;
    slide(0, NEVER);
    slots.get(0).gap.cost = 0;
  }

  /** Takes speech that starts at a frame. Frames that it was given before are passed over. */
  public void add(Speech speech, int startFrame) {
    if (startFrame > frame) {
      // What lies between is silence, and one frame of it ends any word.
      Arrays.fill(costs, FIRST_SKIP);
      costs[Phoneme.SIL.column()] = 0;
      advance(0);
      frame = startFrame;
    }
    for (int t = frame - startFrame; t < speech.frames(); t++) {
      for (int column = 0; column < costs.length; column++) {
        costs[column] = -speech.confidences().confidence(column, t);
      }
      float before = -speech.confidences().confidence(Posteriorgram.BOUNDARY, Math.max(t - 1, 0));
      advance(EDGE_WEIGHT * (before + costs[Posteriorgram.BOUNDARY]) / 2);
    }
  }

  /** Each word's phonemes. A word that was not heard has none. */
  public List<List<Segment>> finish() {
    arrive(0);
    var best = new Token();
    for (int n = 0; n < slots.size(); n++) {
      int left = words.size() - first - n;
      best.take(slots.get(n).arrival, left == 0 ? 0 : FIRST_SKIP + FURTHER_SKIP * left);
    }
    List<List<Segment>> timed =
        Stream.<List<Segment>>generate(ArrayList::new).limit(words.size()).toList();
    int end = frame;
    for (Step step = best.path; step != null; step = step.before()) {
      if (step.phoneme() != null) {
        timed
            .get(step.word())
            .add(0, new Segment(step.phoneme(), new FrameSpan(step.frame(), end)));
      }
      end = step.frame();
    }
    return timed;
  }

  private void advance(float edge) {
    arrive(edge);
    float gapCost = costs[Phoneme.SIL.column()];
    for (int column = 1; column < Posteriorgram.BOUNDARY; column++) {
      gapCost = Math.min(gapCost, costs[column] + UNSCRIPTED_FRAME);
    }
    double least = NEVER;
    int leader = 0;
    for (int n = 0; n < slots.size(); n++) {
      Slot slot = slots.get(n);
      double own = enter(slot.gap, slot.arrival, 0, gapCost, first + n, null);
      for (int variant = 0; variant < slot.states.length; variant++) {
        Token[] states = slot.states[variant];
        for (int i = states.length - 1; i >= 0; i--) {
          Phoneme phoneme = slot.pronunciations.get(variant).get(i);
          double cost =
              enter(
                  states[i],
                  i == 0 ? slot.arrival : states[i - 1],
                  i == 0 ? edge : 0,
                  costs[phoneme.column()],
                  first + n,
                  phoneme);
          own = cost < own ? cost : own;
        }
      }
      if (own < least) {
        least = own;
        leader = n;
      }
    }
    frame++;
    slide(leader, least + BEAM);
  }

  /** Moves a state on by a frame, and returns its cost. */
  private double enter(
      Token state, Token from, float entryCost, float cost, int word, @Nullable Phoneme phoneme) {
    if (from.cost + entryCost < state.cost) {
      state.cost = from.cost + entryCost;
      state.path = new Step(from.path, frame, word, phoneme);
    }
    state.cost += cost;
    return state.cost;
  }

  /** Finds the best path to just before each word. */
  private void arrive(float edge) {
    var skipping = new Token();
    for (int n = 0; n < slots.size(); n++) {
      Token arrival = slots.get(n).arrival;
      arrival.cost = NEVER;
      arrival.take(slots.get(n).gap, 0);
      for (int variant = 0; n > 0 && variant < slots.get(n - 1).states.length; variant++) {
        Token[] states = slots.get(n - 1).states[variant];
        arrival.take(states[states.length - 1], edge);
      }
      arrival.take(skipping, 0);
      skipping.cost += FURTHER_SKIP;
      skipping.take(arrival, FIRST_SKIP);
    }
  }

  private void slide(int leader, double limit) {
    while (slots.size() <= leader + WORDS_AHEAD && first + slots.size() <= words.size()) {
      int word = first + slots.size();
      slots.add(new Slot(word < words.size() ? words.get(word) : List.of()));
    }
    if (leader > 1 && slots.get(0).gap.cost > limit) {
      slots.remove(0);
      first++;
    }
  }
}
