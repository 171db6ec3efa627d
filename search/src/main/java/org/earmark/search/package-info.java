/**
 * Searches indexed speech for typed queries (spoken term detection). {@link
 * org.earmark.search.Searcher} is the entry point: it takes a query and {@link
 * org.earmark.search.SearchOptions}, and returns an {@link org.earmark.search.Answer} with ranked
 * hits. {@link org.earmark.search.SpokenQuery} is the same search as a Lucene query.
 *
 * <p>A query is parsed and pronounced. Phoneme trigrams then select candidate windows, the fast
 * pass finds the best spans in them, a keyword spotter reranks those, and the hits are combined by
 * the query's operators.
 *
 * <p>{@link org.earmark.search.LiveSearch} spots keywords in a stream, {@link
 * org.earmark.search.Aligner} does forced alignment, and {@link org.earmark.search.SpotterFitting}
 * trains the spotters. This package is the module's API; its subpackages are internal.
 */
package org.earmark.search;
