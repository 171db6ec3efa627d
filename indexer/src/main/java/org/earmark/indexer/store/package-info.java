/**
 * Writes whole recordings to a store, and commits them. The store for a local index holds its write
 * lock, and refuses a folder that has other files.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.indexer.store;

import org.earmark.spotter.Internal;
