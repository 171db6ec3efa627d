/**
 * From typed text to ranked hits. {@link org.earmark.search.Searcher} is the way in.
 *
 * <p>The text is pronounced. One Lucene query then finds windows by phoneme trigrams, thins them
 * with the fast pass, and has the spotter judge the rest. {@link org.earmark.search.SpotterFitting}
 * runs the same stages over transcribed speech to learn the spotter's weights.
 */
package org.earmark.search;
