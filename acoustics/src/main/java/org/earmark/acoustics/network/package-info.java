/**
 * Runs the phoneme network in ONNX Runtime. A network that is a head on Whisper also needs the
 * encoder's weights, which are read and quantised here.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.acoustics.network;

import org.earmark.spotter.Internal;
