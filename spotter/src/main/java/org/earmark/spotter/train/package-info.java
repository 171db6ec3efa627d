/**
 * Fits the spotters to keywords whose occurrences are known. Weights are learned by the
 * passive-aggressive algorithm, and the verifier by gradient descent.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.spotter.train;

import org.earmark.spotter.Internal;
