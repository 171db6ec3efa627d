/**
 * Keyword spotting on arrays, with no I/O and no Lucene.
 *
 * <p>{@link org.earmark.spotter.FastPass} follows Silaghi, "Spotting Subsequences matching a HMM
 * using the Average Observation Probability Criteria" (2005). {@link
 * org.earmark.spotter.SpotterModel} follows Keshet, Grangier and Bengio, "Discriminative Keyword
 * Spotting", whose equation numbers the classes cite. All times here are frames of 20 ms.
 */
package org.earmark.spotter;
