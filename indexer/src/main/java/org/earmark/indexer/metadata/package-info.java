/**
 * Reads what users supply beside their recordings: metadata tables and captions. Both are matched
 * to recordings by their paths.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.indexer.metadata;

import org.earmark.spotter.Internal;
