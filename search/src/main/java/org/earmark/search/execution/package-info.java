/**
 * Runs a query: reranks the spans of each term, and combines the terms' hits by the query's
 * operators. {@link org.earmark.search.execution.QueryPlan} shows all the stages in order.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.search.execution;

import org.earmark.spotter.Internal;
