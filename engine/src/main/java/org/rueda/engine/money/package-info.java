/** Exact arithmetic: scaled integers on the order path, decimals off it. */
@Internal
package org.rueda.engine.money;

import org.rueda.journal.Internal;
