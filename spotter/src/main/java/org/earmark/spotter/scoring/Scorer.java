package org.earmark.spotter.scoring;

import java.util.Optional;
import org.earmark.spotter.Candidate;

/** An uncalibrated spotter: finds the best alignment in a candidate's window, and scores it. */
public interface Scorer {
  Optional<Alignment> best(Candidate candidate);
}
