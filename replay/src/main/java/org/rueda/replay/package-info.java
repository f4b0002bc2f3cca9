/** All that is read back from a journal. Nothing here writes to one, so all of it works while the exchange runs. */
@Internal
package org.rueda.replay;

import org.rueda.journal.Internal;
