/**
 * Makes a spotter's training examples from transcribed speech. It samples keywords, searches for
 * them, and labels each candidate by the reference alignment.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.search.train;

import org.earmark.spotter.Internal;
