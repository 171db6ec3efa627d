package org.earmark.acoustics.recogniser;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.earmark.language.analysis.Languages;
import org.earmark.spotter.FrameSpan;

/**
 * Decides which language is spoken when in one recording, from the detector's scores for stretches
 * of a few seconds. Thread-safe.
 *
 * <p>One stretch is often wrong, so a Viterbi search smooths them. A stretch's cost for a language
 * is its negated log-probability, up to a limit, times its seconds of speech. A change of language
 * costs little if the recording is known to hold that language, and otherwise as much as several
 * seconds of certainty can pay.
 */
final class LanguageTrack {
  /** Some frames of one language. */
  record Run(FrameSpan span, String language) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Stretch(double seconds, float[] costs) {}

  /** In nats. Whisper is often sure and wrong. */
  private static final float MAX_COST = 4;

  /** In nats. Whisper tends to take an accent for the speaker's own language. */
  private static final float ENGLISH_BONUS = 1;

  /** These three are in nats times seconds. This one keeps a recording of a word or two English. */
  private static final double ENGLISH_HEAD_START = 4;

  private static final double KNOWN_CHANGE_COST = 2.5;
  private static final double NEW_CHANGE_COST = 18;

  /** A language is known once the detector has been sure of it for so long, and such a share. */
  private static final double MIN_KNOWN_SECONDS = 8;

  private static final double MIN_KNOWN_SHARE = 0.03;
  private static final double SURE_COST = -Math.log(0.8);

  /** Stretches further away than this have no say. */
  private static final int CONTEXT_FRAMES = 60 * FrameSpan.FRAMES_PER_SECOND;

  private final List<String> codes;
  private final List<String> allowed;

  /** By language: the summed cost, and the seconds that surely are in it. */
  private final double[] totalCosts;

  private final double[] sureSeconds;
  private double seconds;

  /** By channel, and then by first frame. */
  private final Map<Integer, NavigableMap<Integer, Stretch>> channels = new HashMap<>();

  /** Takes the detector's languages, which include those that the prior allows. */
  LanguageTrack(List<String> codes, LanguagePrior prior) {
    this.codes = codes;
    allowed = prior.allowed().isEmpty() ? codes : prior.allowed();
    totalCosts = new double[allowed.size()];
    sureSeconds = new double[allowed.size()];
    for (int n = 0; n < allowed.size(); n++) {
      double heard = prior.heardSeconds().getOrDefault(allowed.get(n), 0.0);
      totalCosts[n] = -MAX_COST * heard - (isEnglish(n) ? ENGLISH_HEAD_START : 0);
      sureSeconds[n] = prior.allowed().isEmpty() ? heard : Double.POSITIVE_INFINITY;
      seconds += heard;
    }
  }

  /** The language, if there is no choice. */
  Optional<String> only() {
    return allowed.size() == 1 ? Optional.of(allowed.get(0)) : Optional.empty();
  }

  /**
   * Takes a stretch, which lasts until the next one starts.
   *
   * @param scores the detector's log-probabilities
   */
  synchronized void add(int channel, int startFrame, double speechSeconds, float[] scores) {
    double[] odds = new double[allowed.size()];
    Arrays.setAll(
        odds,
        n -> Math.exp(scores[codes.indexOf(allowed.get(n))] + (isEnglish(n) ? ENGLISH_BONUS : 0)));
    double sum = Arrays.stream(odds).sum();
    float[] costs = new float[odds.length];
    for (int n = 0; n < costs.length; n++) {
      costs[n] = (float) Math.min(-Math.log(odds[n] / sum), MAX_COST);
      totalCosts[n] += speechSeconds * costs[n];
      sureSeconds[n] += costs[n] < SURE_COST ? speechSeconds : 0;
    }
    seconds += speechSeconds;
    channels
        .computeIfAbsent(channel, absent -> new TreeMap<>())
        .put(startFrame, new Stretch(speechSeconds, costs));
  }

  /** Divides a span among languages, as far as the stretches so far tell. */
  synchronized List<Run> runs(int channel, FrameSpan span) {
    NavigableMap<Integer, Stretch> near =
        channels
            .getOrDefault(channel, new TreeMap<>())
            .subMap(span.start() - CONTEXT_FRAMES, true, span.end() + CONTEXT_FRAMES, false);
    if (near.isEmpty()) {
      return List.of(new Run(span, allowed.get(least(totalCosts))));
    }
    int[] path = bestPath(List.copyOf(near.values()));
    List<Integer> starts = List.copyOf(near.keySet());
    List<Run> runs = new ArrayList<>();
    for (int n = 0, start = span.start(); start < span.end(); n++) {
      boolean last = n + 1 == path.length;
      int end = last ? span.end() : Math.min(starts.get(n + 1), span.end());
      if (end > start && (end == span.end() || path[n + 1] != path[n])) {
        runs.add(new Run(new FrameSpan(start, end), allowed.get(path[n])));
        start = end;
      }
    }
    return runs;
  }

  /** The path starts in the recording's main language. */
  private int[] bestPath(List<Stretch> stretches) {
    int main = least(totalCosts);
    double[] changeCosts = new double[allowed.size()];
    Arrays.setAll(changeCosts, n -> n == main || isKnown(n) ? KNOWN_CHANGE_COST : NEW_CHANGE_COST);
    double[] costs = changeCosts.clone();
    costs[main] = 0;
    int[][] before = new int[stretches.size()][costs.length];
    for (int i = 0; i < stretches.size(); i++) {
      Stretch stretch = stretches.get(i);
      int best = least(costs);
      double bestCost = costs[best];
      for (int n = 0; n < costs.length; n++) {
        double changed = bestCost + changeCosts[n];
        before[i][n] = changed < costs[n] ? best : n;
        costs[n] = Math.min(changed, costs[n]) + stretch.seconds() * stretch.costs()[n];
      }
    }
    int[] path = new int[stretches.size()];
    for (int i = path.length - 1, n = least(costs); i >= 0; n = before[i--][n]) {
      path[i] = n;
    }
    return path;
  }

  private boolean isKnown(int language) {
    return sureSeconds[language] >= Math.max(MIN_KNOWN_SECONDS, MIN_KNOWN_SHARE * seconds);
  }

  private boolean isEnglish(int language) {
    return allowed.get(language).equals(Languages.ENGLISH);
  }

  private static int least(double[] costs) {
    int least = 0;
    for (int n = 1; n < costs.length; n++) {
      least = costs[n] < costs[least] ? n : least;
    }
    return least;
  }
}
