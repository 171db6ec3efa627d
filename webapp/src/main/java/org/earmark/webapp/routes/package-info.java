/**
 * The routes of the HTTP API, one class for each group. {@link org.earmark.webapp.routes.Routes}
 * lists them all.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.webapp.routes;

import org.earmark.spotter.Internal;
