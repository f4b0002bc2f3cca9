/** Looks for market abuse as a journal is replayed. Each kind of alert is one class, which keeps only its window. */
@Internal
package org.rueda.replay.surveillance;

import org.rueda.journal.Internal;
