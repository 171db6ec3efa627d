/**
 * Model files: downloading them, checking them, and reading the formats that they come in.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.acoustics.checkpoint;

import org.earmark.spotter.Internal;
