/**
 * The least margin of one account's options and forwards on one underlying. {@link
 * org.rueda.engine.risk.strategy.LeastMargin} is the way in; it knows nothing of the rest of the engine.
 */
@Internal
package org.rueda.engine.risk.strategy;

import org.rueda.journal.Internal;
