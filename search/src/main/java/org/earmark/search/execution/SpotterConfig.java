package org.earmark.search.execution;

import java.util.Map;
import java.util.Objects;
import org.earmark.spotter.Spotter;
import org.earmark.spotter.SpotterModel;
import org.earmark.spotter.confidence.QueryPrior;

/**
 * A spotter as a search uses it. Confidences differ from network to network, so each has its own.
 *
 * @param byNetwork by a stored utterance's network, where the empty id is that of the first pass
 * @param reranks whether it rescores the fast pass's spans, or else searches every utterance itself
 * @param usesWordBoundaries whether it favours spans with a word boundary at each end
 * @param usesWordLoop whether the word loop predicts its order. It does not for a template
 * @param prior corrects its confidences for how often the query seems to be said
 */
public record SpotterConfig(
    Map<String, Fitted> byNetwork,
    boolean reranks,
    boolean usesWordBoundaries,
    boolean usesWordLoop,
    TextUse text,
    QueryPrior prior) {
  /** The spotter of one network, and the model that it came from. */
  public record Fitted(Spotter spotter, SpotterModel model) {}

  /** What a recording's text does to a hit's confidence. */
  public enum TextUse {
    NONE,
    /** The timed words are evidence, by a learned calibration. */
    WORDS,
    /**
     * An index of format 1 has no timed words, and searches as it did when that format was current.
     */
    FORMAT_1_CAPTIONS
  }

  /** A shard may hear of a new network a moment after its utterances, and then uses the first. */
  public Fitted of(String network) {
    return Objects.requireNonNull(byNetwork.getOrDefault(network, byNetwork.get("")));
  }
}
