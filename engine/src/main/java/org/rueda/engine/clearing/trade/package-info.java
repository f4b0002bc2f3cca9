/** Booking a trade to two accounts, and moving it between an agent's accounts until it is final. */
@Internal
package org.rueda.engine.clearing.trade;

import org.rueda.journal.Internal;
