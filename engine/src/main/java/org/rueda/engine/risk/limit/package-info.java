/** What is checked before an order may rest or trade: quotas, limits, halts and suspensions. */
@Internal
package org.rueda.engine.risk.limit;

import org.rueda.journal.Internal;
