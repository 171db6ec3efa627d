/**
 * Turns a recording into utterances: FFmpeg decodes it as a stream, TarsosDSP gives mel bands, and
 * the phoneme network gives a confidence for each phoneme every 20 ms.
 *
 * <p>{@link org.earmark.acoustics.Analyser} is the entry point. Native libraries load on first use,
 * so a search never loads them.
 */
package org.earmark.acoustics;
