/**
 * What people add to an index: marks, notes, corrections and collections. Nothing can make them
 * again, so {@link org.earmark.indexer.annotation.Annotations} keeps them in a file of their own
 * beside Lucene's.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.indexer.annotation;

import org.earmark.spotter.Internal;
