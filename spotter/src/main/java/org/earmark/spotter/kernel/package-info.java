/**
 * The inner loops of the fast pass and of max-alignment, in exact integers. A scalar kernel and a
 * SIMD kernel give the same results, and the 4-bit confidence levels that both read are defined
 * here.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.spotter.kernel;

import org.earmark.spotter.Internal;
