/** What accounts have deposited against their margin, what it counts for, and the calls for more. */
@Internal
package org.rueda.engine.risk.collateral;

import org.rueda.journal.Internal;
