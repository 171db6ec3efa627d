package org.earmark.acoustics.recogniser;

import org.earmark.spotter.FrameSpan;

/**
 * A word of a transcript.
 *
 * @param text as Whisper wrote it, with its case and punctuation
 * @param span in the recording's frames, and never empty
 * @param probability the mean of its tokens' probabilities
 */
public record TimedWord(String text, FrameSpan span, double probability) {}
