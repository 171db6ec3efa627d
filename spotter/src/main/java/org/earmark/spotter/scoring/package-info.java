/**
 * The discriminative spotter of Keshet, Grangier and Bengio. The feature functions score one timing
 * of a keyword, and max-alignment finds the timing with the highest weighted sum.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.spotter.scoring;

import org.earmark.spotter.Internal;
