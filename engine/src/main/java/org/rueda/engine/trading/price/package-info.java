/** Official prices, closes and the tape of trades that they come from. */
@Internal
package org.rueda.engine.trading.price;

import org.rueda.journal.Internal;
