/** Sockets that never block, plain or under TLS. */
@Internal
package org.rueda.gateway.net;

import org.rueda.journal.Internal;
