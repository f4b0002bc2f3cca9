/** Wires a venue, its protocols and its journal or cluster into a server. */
@Internal
package org.rueda.cli.server;

import org.rueda.journal.Internal;
