/** Signed statements of a journal's digest, and the keys that sign them. */
@Internal
package org.rueda.journal.checkpoint;

import org.rueda.journal.Internal;
