/**
 * Reads the dates in tags, tables and queries as intervals of time. {@code docs/catalogues.md}
 * lists the forms.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.indexer.date;

import org.earmark.spotter.Internal;
