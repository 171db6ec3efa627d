/**
 * The second pass over an index. It chooses the utterances that lack it, gives them to a
 * recogniser, and replaces their confidences and text at checkpoints.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.indexer.transcription;

import org.earmark.spotter.Internal;
