/**
 * The index format: the Lucene documents and fields of utterances and recordings, and the commit
 * data. {@code docs/index-format.md} describes it, and a change needs a migration.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.indexer.format;

import org.earmark.spotter.Internal;
