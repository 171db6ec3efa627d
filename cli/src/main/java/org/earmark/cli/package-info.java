/**
 * The {@code earmark} command line. {@code Earmark} is the entry point. The subcommands are in
 * {@code command}, the options they share in {@code option}, and printing in {@code output}.
 *
 * <p>Results go to standard output, and everything else to standard error. The exit status is 0 on
 * success, 1 when some input failed, and 2 for a usage error.
 */
package org.earmark.cli;
