/** Reference data: who trades, what is listed, and when the market is open. */
@Internal
package org.rueda.engine.market;

import org.rueda.journal.Internal;
