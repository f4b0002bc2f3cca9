/** Limits before a trade, and margin and collateral after it. */
@Internal
package org.rueda.engine.risk;

import org.rueda.journal.Internal;
