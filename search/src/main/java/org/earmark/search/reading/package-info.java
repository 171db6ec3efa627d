/**
 * What a reader sees of an index besides hits: a recording's transcript and waveform, and the
 * archive's own words. None of it decodes sound.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.search.reading;

import org.earmark.spotter.Internal;
