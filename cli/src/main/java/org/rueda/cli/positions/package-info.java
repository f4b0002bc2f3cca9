/** Reads the positions that {@code rueda margin} prices, and refuses a file that could be read another way. */
@Internal
package org.rueda.cli.positions;

import org.rueda.journal.Internal;
