/**
 * Query by example for the default spotter: a template of the examples' posteriorgrams and cepstra,
 * its alignment by dynamic time warping, and the confidence of a match.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.spotter.example;

import org.earmark.spotter.Internal;
