/** Matba Rofex 520: the prices at which a combination's legs are booked. */
@Internal
package org.rueda.engine.trading.combination;

import org.rueda.journal.Internal;
