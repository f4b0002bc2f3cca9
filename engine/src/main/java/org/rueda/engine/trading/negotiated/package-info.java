/** Trades that two agents agree away from the book. */
@Internal
package org.rueda.engine.trading.negotiated;

import org.rueda.journal.Internal;
