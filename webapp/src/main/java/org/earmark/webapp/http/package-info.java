/**
 * What every route shares: access control, reading parameters and bodies, and errors as problem
 * details. No route is defined here.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.webapp.http;

import org.earmark.spotter.Internal;
