/**
 * Reads text files and data files. Every text file that a user supplies is decoded here, so all of
 * them accept the same encodings.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.language.files;

import org.earmark.spotter.Internal;
