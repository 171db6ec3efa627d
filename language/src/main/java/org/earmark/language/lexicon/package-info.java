/**
 * The CMU Pronouncing Dictionary, with unigram and bigram statistics from CMU Sphinx's language
 * model. The build converts both to tables that are searched without parsing.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.language.lexicon;

import org.earmark.spotter.Internal;
