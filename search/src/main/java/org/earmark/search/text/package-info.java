/**
 * Matching a query with text in any language, and the confidence of hits in speech that is not
 * English.
 */
@Internal
package org.earmark.search.text;

import org.earmark.spotter.Internal;
