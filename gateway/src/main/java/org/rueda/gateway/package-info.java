/** The running exchange: one duty cycle over the brokers' sockets and the engine's pipeline. */
@Internal
package org.rueda.gateway;

import org.rueda.journal.Internal;
