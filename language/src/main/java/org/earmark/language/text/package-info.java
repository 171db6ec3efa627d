/**
 * Text normalisation. Case, accents and quotes are folded, and numbers, amounts and abbreviations
 * become the words that are said.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.language.text;

import org.earmark.spotter.Internal;
