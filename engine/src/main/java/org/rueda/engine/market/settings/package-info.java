/** What a rulebook sets and a market may override. */
@Internal
package org.rueda.engine.market.settings;

import org.rueda.journal.Internal;
