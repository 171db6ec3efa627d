/**
 * Measures search accuracy. A {@link org.earmark.evaluation.Reference} holds the ground truth, an
 * {@link org.earmark.evaluation.Outcome} is one spotter's run against it, and {@link
 * org.earmark.evaluation.Results} reports the metrics: AUC by the papers' protocol, mean average
 * precision, and NIST's term-weighted values.
 *
 * <p>These classes are public for the {@code eval} command and the benchmarks. They are not
 * designed as an API for other programs.
 */
package org.earmark.evaluation;
