/** Whether each series is closed, in a call, open or halted. */
@Internal
package org.rueda.engine.trading.phase;

import org.rueda.journal.Internal;
