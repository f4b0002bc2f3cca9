/** What routes and WebSocket conversations are made of. */
@Internal
package org.rueda.gateway.http.route;

import org.rueda.journal.Internal;
