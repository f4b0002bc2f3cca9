/** What follows a trade: positions, money, exercise, corporate actions and defaults. */
@Internal
package org.rueda.engine.clearing;

import org.rueda.journal.Internal;
