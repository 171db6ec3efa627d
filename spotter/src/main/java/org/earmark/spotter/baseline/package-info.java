/**
 * The papers' other methods, which the default spotter is compared with: the sliding model, SFR and
 * DFR, the normalised Viterbi searches, the keyword/garbage HMM and the kernel classifier. A
 * default search uses none of these classes.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.spotter.baseline;

import org.earmark.spotter.Internal;
