/**
 * What the commands print: answers, exports, messages and progress. Text from users or files is
 * made safe for a terminal here.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.cli.output;

import org.earmark.spotter.Internal;
