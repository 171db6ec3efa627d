/**
 * Timed words: a user's captions or transcript aligned with the stored confidences, and the words
 * of a whole recording put together from its utterances. No audio is read here.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.indexer.text;

import org.earmark.spotter.Internal;
