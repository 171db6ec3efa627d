/**
 * Parses a query with Lucene's parser, and builds its clauses. It also pronounces terms, and turns
 * filters into tests of a recording.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.search.syntax;

import org.earmark.spotter.Internal;
