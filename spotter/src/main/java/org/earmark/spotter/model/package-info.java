/**
 * What training learned for one network, and its text form in model folders and indexes. The keys
 * of that text are a released format, and never change.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.spotter.model;

import org.earmark.spotter.Internal;
