/**
 * The steps of one indexing run: analysing new and changed files, pruning, and migrating older
 * data. Each reports to the same counts.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.indexer.job;

import org.earmark.spotter.Internal;
