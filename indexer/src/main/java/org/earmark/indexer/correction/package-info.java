/**
 * Makes and undoes corrections of a transcript, in the annotations and in the index together.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.indexer.correction;

import org.earmark.spotter.Internal;
