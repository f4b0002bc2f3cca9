/**
 * The FIX acceptor. {@link org.rueda.fix.FixAcceptor} has the duty cycle, and {@code SessionNotes} explains how
 * sequence numbers come to be in the journal.
 */
@Internal
package org.rueda.fix;

import org.rueda.journal.Internal;
