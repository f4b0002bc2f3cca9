/** The commands that enter, change and cancel orders, and their checks. */
@Internal
package org.rueda.engine.trading.entry;

import org.rueda.journal.Internal;
