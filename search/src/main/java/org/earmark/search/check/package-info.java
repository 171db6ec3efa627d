/**
 * A search that has its best hits checked by the second pass before it answers. It suits an archive
 * that is too large to transcribe whole.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.search.check;

import org.earmark.spotter.Internal;
