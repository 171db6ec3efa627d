/**
 * A beam search through a loop of common words, which is the background model that a keyword
 * competes with. It runs while indexing, and its scores and its word-end lattice are stored with
 * each utterance. {@link org.earmark.spotter.wordloop.LoopPass} ranks a search's spans by them.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.spotter.wordloop;

import org.earmark.spotter.Internal;
