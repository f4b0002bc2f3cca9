/**
 * The FIX acceptor. {@link org.rueda.gateway.fix.FixAcceptor} has the duty cycle, and {@code SessionNotes} explains how
 * sequence numbers come to be in the journal.
 */
@Internal
package org.rueda.gateway.fix;

import org.rueda.journal.Internal;
