/** The {@code rueda} command: one class for each subcommand. */
@Internal
package org.rueda.cli;

import org.rueda.journal.Internal;
