/**
 * The acoustic front end: mel bands, their normalisation, and cepstra. Each stage has a counterpart
 * in the training recipe, and a test holds the two together.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.acoustics.frontend;

import org.earmark.spotter.Internal;
