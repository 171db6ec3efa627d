/**
 * One class for each subcommand. A command reads its options, calls the library, and prints the
 * result.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.cli.command;

import org.earmark.spotter.Internal;
