/**
 * Loads the native libraries, and explains what the machine lacks if that fails.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.acoustics.platform;

import org.earmark.spotter.Internal;
