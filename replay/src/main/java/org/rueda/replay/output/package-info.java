/** Prints rows as an aligned table, CSV, JSON or a workbook, as they come. */
@Internal
package org.rueda.replay.output;

import org.rueda.journal.Internal;
