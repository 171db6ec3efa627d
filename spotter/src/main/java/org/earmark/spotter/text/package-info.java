/**
 * A transcript as evidence for a hit. The words at the hit are compared with the keyword by
 * spelling and by sound, and a learned calibration moves the hit's log-odds by the result.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.spotter.text;

import org.earmark.spotter.Internal;
