/**
 * Options that several commands share, as picocli mixins. Each turns its flags into the object that
 * the library takes.
 *
 * <p>Internal: these classes may change in any release.
 */
@Internal
package org.earmark.cli.option;

import org.earmark.spotter.Internal;
