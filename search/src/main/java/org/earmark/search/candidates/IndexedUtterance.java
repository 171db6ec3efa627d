package org.earmark.search.candidates;

import org.earmark.acoustics.Utterance;

/**
 * An utterance, with its Lucene document and its recording, and the network that gave its
 * confidences.
 */
public record IndexedUtterance(int doc, String recordingId, String network, Utterance utterance) {}
