/**
 * Runs filters on the recordings' documents, joins the recordings that pass to their utterances,
 * and lists them in pages.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.search.filter;

import org.earmark.spotter.Internal;
