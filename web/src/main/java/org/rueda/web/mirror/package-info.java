/** What HTTP knows of the market: a copy that follows the journal on its own thread, and the way to send commands. */
@Internal
package org.rueda.web.mirror;

import org.rueda.journal.Internal;
