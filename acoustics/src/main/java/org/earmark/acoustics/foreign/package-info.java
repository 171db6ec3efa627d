/**
 * Tells from the first pass's scores alone that speech is probably not English.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.acoustics.foreign;

import org.earmark.spotter.Internal;
