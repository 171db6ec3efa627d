package org.earmark.spotter;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;
import org.earmark.spotter.kernel.ConfidenceLevels;
import org.earmark.spotter.kernel.DecisionLanes;
import org.earmark.spotter.kernel.Kernel;
import org.earmark.spotter.kernel.Lanes;
import org.earmark.spotter.kernel.Lanes.Window;
import org.earmark.spotter.kernel.ScanPattern;

/**
 * Keeps the spans where a keyword has the best average observation posterior.
 *
 * <p>DFR (Silaghi, Algorithm 4) drops a window in one pass unless it can beat the worst span kept
 * so far. SFR (Algorithm 3) then finds the best span of a window that remains. What lies to the
 * left and right of that span is offered again, so every occurrence is found. Not thread-safe.
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know Javadoc's hidden tag.
public final class FastPass {
  /**
   * The highest mean cost per frame of a span that is kept, which is 4 nats.
   *
   * @hidden
   */
  @Internal public static final int WORST_COST = 4 * ConfidenceLevels.COST_UNITS;

  private static final int LENGTH_BUCKET_FRAMES = 32;

  /**
   * A span of an utterance.
   *
   * @param cost the summed cost of the best path through the span, in sixteenths of a nat
   */
  public record Match(int utterance, FrameSpan span, int cost) {
    /** The average log-posterior along the path: Silaghi's AOp (Eq. 1), negated. */
    public double score() {
      return -cost / (double) (ConfidenceLevels.COST_UNITS * span.length());
    }
  }

  /**
   * Orders matches by descending score. Ties are broken by utterance and time, so results do not
   * depend on the order in which windows are offered.
   */
  public static final Comparator<Match> BEST_FIRST =
      Comparator.comparingDouble(Match::score)
          .reversed()
          .thenComparingInt(Match::utterance)
          .thenComparingInt(match -> match.span().start());

  private final Kernel kernel;
  private final Lanes lanes;
  private final DecisionLanes decisionLanes;
  private final int[] patternColumns;
  private final int keep;

  /**
   * Windows waiting for DFR, in buckets of similar length, because a batch takes as long as its
   * longest window.
   */
  private final List<List<Window>> byLength =
      Stream.<List<Window>>generate(ArrayList::new)
          .limit(Lanes.MAX_FRAMES / LENGTH_BUCKET_FRAMES + 1)
          .toList();

  private final Queue<List<Window>> batches = new ArrayDeque<>();

  /** The windows that passed DFR and are waiting for SFR. */
  private final List<Window> survivors = new ArrayList<>();

  /** At most {@code keep} matches, the worst at the head. */
  private final PriorityQueue<Match> kept = new PriorityQueue<>(BEST_FIRST.reversed());

  public FastPass(Pronunciation keyword, int keep) {
    this(ScanPattern.of(keyword), keep, Kernel.PREFERRED);
  }

  /**
   * Creates a fast pass for any pattern of states, on a given kernel.
   *
   * @hidden
   */
  @Internal
  public FastPass(ScanPattern pattern, int keep, Kernel kernel) {
    if (keep < 1) {
      throw new IllegalArgumentException("must keep at least one span, not " + keep);
    }
    this.kernel = kernel;
    this.lanes = new Lanes(pattern);
    this.decisionLanes = new DecisionLanes(pattern);
    this.patternColumns = pattern.columns();
    this.keep = keep;
  }

  /**
   * Loads the SIMD kernel now, on this thread. Under a security manager, as in Solr, the threads
   * that searches share are not allowed to.
   */
  public static void loadKernel() {
    int[] scratch = new int[2 * Kernel.SLACK];
    Kernel.PREFERRED.after(Integer.MAX_VALUE).maxPlus(scratch, 0, new int[1], scratch, 1);
  }

  /** Adds a window of an utterance. The caller chooses the utterance's number. */
  public void offer(int utterance, Posteriorgram confidences, FrameSpan window) {
    if (window.end() > confidences.frames()) {
      throw new IllegalArgumentException(
          "cannot scan " + window + " of " + confidences.frames() + " frames");
    }
    byte[][] columns = new byte[Posteriorgram.COLUMNS][];
    for (int column : patternColumns) {
      columns[column] = confidences.packed(column);
    }
    offerColumns(utterance, columns, window);
  }

  /**
   * Adds a window given as packed columns, indexed as the scan pattern specifies.
   *
   * @hidden
   */
  @Internal
  public void offerColumns(int utterance, byte[][] columns, FrameSpan window) {
    if (window.length() > Lanes.MAX_FRAMES) {
      throw new IllegalArgumentException(
          "cannot scan " + window + ": the limit is " + Lanes.MAX_FRAMES + " frames");
    }
    enqueue(new Window(utterance, columns, window));
    while (!batches.isEmpty()) {
      runDfr(batches.remove());
    }
  }

  /** The best spans of all the windows offered, best first. Spans of one window never overlap. */
  public List<Match> best() {
    for (List<Window> rest = drainPending();
        !rest.isEmpty() || !survivors.isEmpty();
        rest = drainPending()) {
      for (int from = 0; from < rest.size(); from += Lanes.COUNT) {
        runDfr(rest.subList(from, Math.min(from + Lanes.COUNT, rest.size())));
      }
      runSfr();
    }
    return kept.stream().sorted(BEST_FIRST).toList();
  }

  private List<Window> drainPending() {
    List<Window> rest = new ArrayList<>();
    batches.forEach(rest::addAll);
    batches.clear();
    byLength.forEach(rest::addAll);
    byLength.forEach(List::clear);
    return rest;
  }

  private void enqueue(Window window) {
    if (window.span().length() >= lanes.states) {
      List<Window> bucket = byLength.get(window.span().length() / LENGTH_BUCKET_FRAMES);
      bucket.add(window);
      if (bucket.size() == Lanes.COUNT) {
        batches.add(List.copyOf(bucket));
        bucket.clear();
      }
    }
  }

  /**
   * DFR, with ε at the score that a span must reach, rounded up. Some span averages at most ε
   * exactly when the best total is not above zero.
   */
  private void runDfr(List<Window> batch) {
    decisionLanes.fill(batch);
    int accepted =
        kernel.decide(decisionLanes, (8 * worstCost() + worstFrames() - 1) / worstFrames());
    for (int lane = 0; lane < batch.size(); lane++) {
      if ((accepted >> lane & 1) != 0) {
        survivors.add(batch.get(lane));
      }
      if (survivors.size() == Lanes.COUNT) {
        runSfr();
      }
    }
  }

  /**
   * Runs SFR to find the best span of each surviving window that can still beat the worst match
   * kept.
   */
  private void runSfr() {
    lanes.fill(survivors);
    Arrays.fill(lanes.numerator, worstCost());
    Arrays.fill(lanes.denominator, worstFrames());
    kernel.findPaths(lanes);
    for (int lane = 0; lane < Lanes.COUNT; lane++) {
      lanes.frames[lane] = lanes.total[lane] <= 0 ? lanes.frames[lane] : 0;
    }
    iterateSfr();
    for (int lane = 0; lane < survivors.size(); lane++) {
      if (lanes.frames[lane] > 0) {
        keep(survivors.get(lane), lane);
      }
    }
    survivors.clear();
  }

  private int worstCost() {
    return kept.size() == keep ? kept.element().cost() : WORST_COST;
  }

  private int worstFrames() {
    return kept.size() == keep ? kept.element().span().length() : 1;
  }

  /** SFR, from its second pass on: sets ε to the best path's average until none beats it. */
  private void iterateSfr() {
    while (true) {
      boolean converged = true;
      for (int lane = 0; lane < Lanes.COUNT; lane++) {
        if (lanes.frames[lane] > 0) {
          converged &= lanes.total[lane] == 0;
          lanes.numerator[lane] = lanes.pathCost(lane);
          lanes.denominator[lane] = lanes.end[lane] - lanes.start[lane];
        }
      }
      if (converged) {
        return;
      }
      kernel.findPaths(lanes);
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
