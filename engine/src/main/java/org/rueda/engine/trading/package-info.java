/** Orders, matching and prices. */
@Internal
package org.rueda.engine.trading;

import org.rueda.journal.Internal;
