/**
 * The {@code earmark} command. Results go to standard output, and all else to standard error. It
 * exits with 0 on success, 1 when some input failed, and 2 on wrong use.
 */
package org.earmark.cli;
