package org.earmark.spotter;

import java.util.List;
import java.util.Map;

/**
 * The explanation of a confidence, like Lucene's {@code Explanation}: the alignment, and each
 * feature's contribution to the score.
 *
 * @param phonemes the frames of each of the keyword's phonemes
 * @param shares each feature function's weight times its value. They sum to the score
 */
public record Reasons(List<FrameSpan> phonemes, Map<String, Double> shares, double confidence) {}
