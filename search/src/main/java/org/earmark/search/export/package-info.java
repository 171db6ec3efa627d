/**
 * Hits as JSON, CSV, WebVTT, Audacity labels, Praat TextGrids and clips. The command line and the
 * server both use these classes.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.search.export;

import org.earmark.spotter.Internal;
