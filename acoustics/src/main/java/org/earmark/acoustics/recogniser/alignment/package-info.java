/**
 * Holds a decoder's text against phoneme confidences: times the words, and finds speech that the
 * text skipped and words that were not said.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.acoustics.recogniser.alignment;

import org.earmark.spotter.Internal;
