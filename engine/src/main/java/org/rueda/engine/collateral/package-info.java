/** What accounts have deposited against their margin, what it counts for, and the calls for more. */
@Internal
package org.rueda.engine.collateral;

import org.rueda.journal.Internal;
