package org.earmark.spotter.scoring;

import org.earmark.spotter.Candidate;

/** A candidate with the best timing of its keyword. */
public record AlignedCandidate(Candidate candidate, Alignment alignment) {}
