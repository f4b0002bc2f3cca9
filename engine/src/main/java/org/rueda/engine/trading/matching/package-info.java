/** Continuous matching, by price and then time. */
@Internal
package org.rueda.engine.trading.matching;

import org.rueda.journal.Internal;
