/** Primary's REST paths and WebSocket messages. */
@Internal
package org.rueda.gateway.http.primary;

import org.rueda.journal.Internal;
