/**
 * Builds ONNX graphs in memory and runs them in ONNX Runtime.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.acoustics.recogniser.onnx;

import org.earmark.spotter.Internal;
