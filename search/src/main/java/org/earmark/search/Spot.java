package org.earmark.search;

import org.earmark.spotter.FrameSpan;

/** A hit as the Lucene query knows it: in a document, with a span in its recording's frames. */
record Spot(int doc, String recordingId, int channel, FrameSpan span, double confidence) {}
