/** FIX queries and market data, answered from the read model on a thread of their own. */
@Internal
package org.rueda.fix.query;

import org.rueda.journal.Internal;
