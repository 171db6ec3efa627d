/**
 * Finds the files under the given paths, once or again and again. It reads no audio.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.indexer.crawl;

import org.earmark.spotter.Internal;
