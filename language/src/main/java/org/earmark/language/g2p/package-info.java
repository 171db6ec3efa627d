/**
 * Grapheme-to-phoneme conversion, or letter to sound, for words that the dictionary lacks. It is a
 * joint-sequence n-gram model with Kneser-Ney smoothing, trained on CMUdict. Other languages have
 * pruned models of the same kind, which give IPA phones and stand in for their dictionaries.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.language.g2p;

import org.earmark.spotter.Internal;
