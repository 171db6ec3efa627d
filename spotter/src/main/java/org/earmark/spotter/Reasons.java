package org.earmark.spotter;

import java.util.List;
import java.util.Map;

/**
 * Why a spotter gave a confidence.
 *
 * @param phonemes the frames of each of the keyword's phonemes
 * @param shares each feature function's weight times its value. They sum to the score
 */
public record Reasons(List<FrameSpan> phonemes, Map<String, Double> shares, double confidence) {}
