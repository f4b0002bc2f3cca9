/** Market makers' quotes, and the protection that cancels them. */
@Internal
package org.rueda.engine.trading.quote;

import org.rueda.journal.Internal;
