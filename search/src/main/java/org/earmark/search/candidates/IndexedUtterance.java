package org.earmark.search.candidates;

import org.earmark.acoustics.Utterance;

/** An utterance, with its Lucene document and its recording. */
public record IndexedUtterance(int doc, String recordingId, Utterance utterance) {}
