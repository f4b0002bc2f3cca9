/** What routes and WebSocket conversations are made of. */
@Internal
package org.rueda.web.route;

import org.rueda.journal.Internal;
