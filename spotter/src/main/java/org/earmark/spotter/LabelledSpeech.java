package org.earmark.spotter;

import java.util.List;

/**
 * Speech whose phonemes and their times are known. The segments are in order, with no gaps between
 * them.
 */
public record LabelledSpeech(Speech speech, List<Segment> segments) {}
