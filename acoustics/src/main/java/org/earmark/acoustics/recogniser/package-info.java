/**
 * The second pass: Whisper's encoder runs once over the speech that the first pass found, and feeds
 * both a phoneme head and Whisper's decoder. Start at {@link
 * org.earmark.acoustics.recogniser.SecondPass}.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.acoustics.recogniser;

import org.earmark.spotter.Internal;
