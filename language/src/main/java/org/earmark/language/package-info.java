/**
 * Text to pronunciations. {@link org.earmark.language.Pronouncer} is the entry point: it normalises
 * the text, and takes each word from the user's lexicon, else from CMUdict, else from the
 * grapheme-to-phoneme model.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.language;

import org.earmark.spotter.Internal;
