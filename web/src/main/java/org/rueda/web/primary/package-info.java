/** Primary's REST paths and WebSocket messages. */
@Internal
package org.rueda.web.primary;

import org.rueda.journal.Internal;
