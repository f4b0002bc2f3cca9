/** Prints rows as an aligned table, CSV or JSON, as they come. */
@Internal
package org.rueda.cli.output;

import org.rueda.journal.Internal;
