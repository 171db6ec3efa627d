/**
 * Text in any language and script, as it is indexed, compared and shown. Lucene's analysis modules
 * cut it into words, fold it and stem it.
 */
@Internal
package org.earmark.language.analysis;

import org.earmark.spotter.Internal;
