/**
 * The FIX acceptor. {@link org.rueda.fix.FixAcceptor} is the venue's gateway, and {@code SessionNotes} explains how
 * sequence numbers come to be in the journal.
 */
@Internal
package org.rueda.fix;

import org.rueda.journal.Internal;
