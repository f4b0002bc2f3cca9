/** Listing by rule: the expiries that a date allows, the strikes around a spot, and their tickers. */
@Internal
package org.rueda.engine.market.listing;

import org.rueda.journal.Internal;
