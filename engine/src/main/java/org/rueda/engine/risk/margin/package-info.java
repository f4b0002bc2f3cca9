/** What each account must guarantee: its positions, put to the strategy calculator and the rules for futures. */
@Internal
package org.rueda.engine.risk.margin;

import org.rueda.journal.Internal;
