/**
 * Reads as much of the container formats as it takes to find where files were joined, where a clock
 * jumps, and where a header is wrong. It works on bytes, and decodes nothing.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.acoustics.container;

import org.earmark.spotter.Internal;
