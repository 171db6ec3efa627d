/**
 * Decodes and resamples audio with FFmpeg, takes stills from video, and writes WAV. FFmpeg is given
 * bytes and never a name, so a file cannot make it open anything else.
 *
 * <p>A {@code Survey} cuts a file into parts and places them on its {@code Timeline}. A {@code
 * TrackReader} runs an {@code AudioDecoder} over each part in turn, for indexing and clips alike.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.acoustics.audio;

import org.earmark.spotter.Internal;
