/** Makes a market from the instrument list of Primary, the trading system of Matba Rofex. */
@Internal
package org.rueda.cli.primary;

import org.rueda.journal.Internal;
