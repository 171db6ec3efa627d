/**
 * Parses a query with Lucene's parser, and builds its clauses. Terms are pronounced on the way, and
 * filters become tests of a recording.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.search.syntax;

import org.earmark.spotter.Internal;
