/**
 * Turns samples into utterances. A track is cut into overlapping chunks, the chunks are analysed on
 * all cores, and their frames are segmented at pauses.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.acoustics.pipeline;

import org.earmark.spotter.Internal;
