/** The prices that a combination of two legs and those legs make for one another. */
@Internal
package org.rueda.engine.trading.implied;

import org.rueda.journal.Internal;
