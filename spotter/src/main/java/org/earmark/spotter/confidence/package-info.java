/**
 * Turns a score into the probability that a hit is right. A logistic calibration gives the
 * log-odds, and the verifier, a small neural network, corrects them.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.spotter.confidence;

import org.earmark.spotter.Internal;
