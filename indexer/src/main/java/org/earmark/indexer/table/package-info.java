/**
 * Reads the cells of CSV files and Excel workbooks, finds their headings, and matches their rows to
 * recordings.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.indexer.table;

import org.earmark.spotter.Internal;
