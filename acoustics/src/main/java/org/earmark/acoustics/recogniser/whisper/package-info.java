/**
 * Whisper (Radford et al. 2022) on ONNX Runtime: its front end, int8 graphs built from a checkpoint
 * in Hugging Face's layout, and batched greedy decoding.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.acoustics.recogniser.whisper;

import org.earmark.spotter.Internal;
