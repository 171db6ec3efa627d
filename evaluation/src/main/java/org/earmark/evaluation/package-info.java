/**
 * Measures spotters against a reference, by the papers' protocol and by NIST's rule. It is public
 * for the {@code eval} command, and is not an API for other programs.
 */
package org.earmark.evaluation;
