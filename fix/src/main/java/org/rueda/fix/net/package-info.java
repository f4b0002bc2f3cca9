/** Sockets that never block, plain or under TLS. */
@Internal
package org.rueda.fix.net;

import org.rueda.journal.Internal;
