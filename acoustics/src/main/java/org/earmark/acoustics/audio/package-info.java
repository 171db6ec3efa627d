/**
 * Decodes and resamples audio with FFmpeg, and writes WAV. FFmpeg is given bytes and never a name,
 * so a file cannot make it open anything else.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.acoustics.audio;

import org.earmark.spotter.Internal;
