package org.earmark.acoustics.foreign;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.earmark.acoustics.Utterance;
import org.earmark.language.files.BundledFiles;
import org.earmark.spotter.FrameSpan;
import org.earmark.spotter.confidence.LogisticRegression;

/**
 * Estimates how much of a recording is not English, by a logistic regression on the {@link
 * SpeechStatistics} of blocks of speech. {@code benchmarks/foreign-speech} fits it.
 *
 * @param networkId that of the network whose scores it was fitted to
 * @param weights of the features, for the log-odds that a block is not English
 */
public record ForeignSpeech(String networkId, List<Double> weights) {
  /** A block ends with the utterance that brings its speech to this length. */
  private static final double BLOCK_SECONDS = 15;

  /** Less speech than this tells too little. */
  private static final double MIN_BLOCK_SECONDS = 6;

  /** A false alarm costs the user a second pass, so a block must be this likely to be foreign. */
  private static final double MIN_LOG_ODDS = 2;

  private static final double MIN_CLEAR_SHARE = 0.35;

  /**
   * A long English recording has a few odd blocks, so those count only in a row or as a large
   * share.
   */
  private static final int MIN_BLOCKS_IN_A_ROW = 3;

  private static final double MIN_SHARE = 1 / 3.0;

  /** Holds the weights, which load on first use. */
  private static final class Bundled {
    static final ForeignSpeech WEIGHTS =
        parse(new BundledFiles("/org/earmark/acoustics/foreign/").text("weights.txt"));
  }

  /**
   * Some consecutive utterances.
   *
   * @param frames their length, with the pauses in them
   */
  public record Block(SpeechStatistics statistics, int frames) {}

  public ForeignSpeech {
    if (weights.size() != SpeechStatistics.FEATURES) {
      throw new IllegalArgumentException(
          weights.size() + " weights for " + SpeechStatistics.FEATURES + " features");
    }
  }

  /** The one for the embedded network. */
  public static ForeignSpeech bundled() {
    return Bundled.WEIGHTS;
  }

  /** Reads {@link #toText}. */
  public static ForeignSpeech parse(String text) {
    return new ForeignSpeech(
        text.lines().findFirst().orElse(""), text.lines().skip(1).map(Double::valueOf).toList());
  }

  /** The network's id and then the weights, one on a line. */
  public String toText() {
    return weights.stream()
        .map(weight -> String.format(Locale.ROOT, "%.4f\n", weight))
        .collect(Collectors.joining("", networkId + "\n", ""));
  }

  /** The blocks that hold enough clear speech to be judged, channel by channel. */
  public static List<Block> blocks(List<Utterance> utterances) {
    List<Utterance> sorted =
        utterances.stream()
            .sorted(
                Comparator.comparingInt(Utterance::channel).thenComparingInt(Utterance::startFrame))
            .toList();
    List<Block> blocks = new ArrayList<>();
    var statistics = new SpeechStatistics();
    int frames = 0;
    for (int n = 0; n < sorted.size(); n++) {
      statistics.add(sorted.get(n).speech());
      frames += sorted.get(n).speech().frames();
      boolean last =
          n + 1 == sorted.size() || sorted.get(n + 1).channel() != sorted.get(n).channel();
      if (last || statistics.seconds() >= BLOCK_SECONDS) {
        if (statistics.seconds() >= MIN_BLOCK_SECONDS
            && statistics.clearShare() >= MIN_CLEAR_SHARE) {
          blocks.add(new Block(statistics, frames));
        }
        statistics = new SpeechStatistics();
        frames = 0;
      }
    }
    return blocks;
  }

  /** The log-odds that a block is not English. */
  public double logOdds(Block block) {
    return LogisticRegression.dot(
        weights.stream().mapToDouble(Double::doubleValue).toArray(), block.statistics().features());
  }

  /** The length of those of a recording's utterances that are probably not English. */
  public double seconds(List<Utterance> utterances) {
    long all = 0;
    long foreign = 0;
    int row = 0;
    int longestRow = 0;
    for (Block block : blocks(utterances)) {
      boolean isForeign = logOdds(block) >= MIN_LOG_ODDS;
      all += block.frames();
      foreign += isForeign ? block.frames() : 0;
      row = isForeign ? row + 1 : 0;
      longestRow = Math.max(longestRow, row);
    }
    return longestRow >= MIN_BLOCKS_IN_A_ROW || foreign >= MIN_SHARE * all
        ? foreign / (double) FrameSpan.FRAMES_PER_SECOND
        : 0;
  }
}
