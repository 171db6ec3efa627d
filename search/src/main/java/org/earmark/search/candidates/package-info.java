/**
 * The first two stages of a search. A {@link org.earmark.search.candidates.CandidateGenerator}
 * chooses windows of speech, and the fast pass or the loop pass finds the best spans in them.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.search.candidates;

import org.earmark.spotter.Internal;
