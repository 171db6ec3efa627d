/**
 * Reads captions and plain transcripts, and keeps only what was said. {@link
 * org.earmark.language.transcript.WrittenText} is the entry point.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.language.transcript;

import org.earmark.spotter.Internal;
