package org.earmark.spotter;

import java.util.List;

/**
 * Speech whose phonemes are known. The segments are in order, and each follows the last at once.
 */
public record LabelledSpeech(Speech speech, List<Segment> segments) {}
