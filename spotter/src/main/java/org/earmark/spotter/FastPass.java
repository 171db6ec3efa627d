package org.earmark.spotter;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.earmark.spotter.Lanes.Window;

/**
 * Keeps the spans where a keyword has the best average observation posterior.
 *
 * <p>DFR (Silaghi, Algorithm 4) drops a window in one pass unless it can beat the worst span kept
 * so far. SFR (Algorithm 3) then finds the best span of a window that remains. What lies to the
 * left and right of that span is offered again, so every occurrence is found. Not thread-safe.
 */
public final class FastPass {
  /** A span that averages more than 4 nats a frame is never kept. */
  static final int WORST_COST = 4 * Posteriorgram.COST_UNITS;

  /**
   * A span of an utterance.
   *
   * @param cost the summed cost of the best path through the span, in sixteenths of a nat
   */
  public record Match(int utterance, FrameSpan span, int cost) {
    /** The average log-posterior along the path: Silaghi's AOp (Eq. 1), negated. */
    public double score() {
      return -cost / (double) (Posteriorgram.COST_UNITS * span.length());
    }
  }

  private static final Comparator<Match> BEST_FIRST =
      Comparator.comparingDouble(Match::score)
          .reversed()
          .thenComparingInt(Match::utterance)
          .thenComparingInt(match -> match.span().start());

  private final FillerKernel kernel;
  private final Lanes lanes;
  private final int keep;
  private final Queue<Window> waiting = new ArrayDeque<>();

  /** At most {@code keep} matches, the worst at the head. */
  private final PriorityQueue<Match> kept = new PriorityQueue<>(BEST_FIRST.reversed());

  public FastPass(Pronunciation keyword, int keep) {
    this(keyword, keep, FillerKernel.PREFERRED);
  }

  FastPass(Pronunciation keyword, int keep, FillerKernel kernel) {
    if (keep < 1) {
      throw new IllegalArgumentException("must keep at least one span, not " + keep);
    }
    this.kernel = kernel;
    this.lanes = new Lanes(keyword);
    this.keep = keep;
  }

  /** Adds a window of an utterance, which the caller numbers as it likes. */
  public void offer(int utterance, Posteriorgram confidences, FrameSpan window) {
    if (window.end() > confidences.frames() || window.length() > Lanes.MAX_FRAMES) {
      throw new IllegalArgumentException(
          "cannot scan " + window + " of " + confidences.frames() + " frames");
    }
    enqueue(new Window(utterance, confidences, window));
    work(Lanes.COUNT);
  }

  /** The best spans of all the windows offered, best first. Spans of one window never overlap. */
  public List<Match> best() {
    work(1);
    return kept.stream().sorted(BEST_FIRST).toList();
  }

  private void enqueue(Window window) {
    if (window.span().length() >= lanes.states) {
      waiting.add(window);
    }
  }

  private void work(int fewest) {
    while (waiting.size() >= fewest) {
      List<Window> batch = new ArrayList<>();
      while (batch.size() < Lanes.COUNT && !waiting.isEmpty()) {
        batch.add(waiting.remove());
      }
      lanes.fill(batch);
      decide();
      segment();
      for (int lane = 0; lane < batch.size(); lane++) {
        if (lanes.frames[lane] > 0) {
          keep(batch.get(lane), lane);
        }
      }
    }
  }

  /**
   * DFR, with ε at the score that a span must reach. Some span averages at most ε exactly when the
   * best total is not above zero. The other lanes are emptied.
   */
  private void decide() {
    boolean full = kept.size() == keep;
    Arrays.fill(lanes.numerator, full ? kept.element().cost() : WORST_COST);
    Arrays.fill(lanes.denominator, full ? kept.element().span().length() : 1);
    kernel.run(lanes);
    for (int lane = 0; lane < Lanes.COUNT; lane++) {
      lanes.frames[lane] = lanes.total[lane] <= 0 ? lanes.frames[lane] : 0;
    }
  }

  /** SFR, with DFR's pass as its first: sets ε to the best path's average until none beats it. */
  private void segment() {
    while (true) {
      boolean settled = true;
      for (int lane = 0; lane < Lanes.COUNT; lane++) {
        if (lanes.frames[lane] > 0) {
          settled &= lanes.total[lane] == 0;
          lanes.numerator[lane] = lanes.pathCost(lane);
          lanes.denominator[lane] = lanes.end[lane] - lanes.start[lane];
        }
      }
      if (settled) {
        return;
      }
      kernel.run(lanes);
    }
  }

  private void keep(Window window, int lane) {
    var span = new FrameSpan(lanes.start[lane], lanes.end[lane]).shift(window.span().start());
    kept.add(new Match(window.utterance(), span, lanes.numerator[lane]));
    if (kept.size() > keep) {
      kept.remove();
    }
    enqueue(window.part(window.span().start(), span.start()));
    enqueue(window.part(span.end(), window.span().end()));
  }
}
