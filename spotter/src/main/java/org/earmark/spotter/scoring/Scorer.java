package org.earmark.spotter.scoring;

import java.util.Optional;
import org.earmark.spotter.Candidate;

/**
 * A spotter before its calibration: finds the best place in a candidate's window, and scores it.
 */
public interface Scorer {
  Optional<Alignment> best(Candidate candidate);
}
