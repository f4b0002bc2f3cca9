/** Calls: their timing, their price and their trades. */
@Internal
package org.rueda.engine.trading.auction;

import org.rueda.journal.Internal;
