/**
 * The one queue of a server's background work: the first pass over its folders, uploads, and the
 * second pass. It also keeps what the page shows of their progress.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.indexer.queue;

import org.earmark.spotter.Internal;
