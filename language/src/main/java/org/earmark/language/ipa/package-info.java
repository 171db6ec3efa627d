/**
 * Phones in the International Phonetic Alphabet: reading dictionaries of them, and mapping them
 * onto the English phonemes that the networks know.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.language.ipa;

import org.earmark.spotter.Internal;
