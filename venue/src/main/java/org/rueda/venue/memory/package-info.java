/** Tables outside the heap. */
@Internal
package org.rueda.venue.memory;

import org.rueda.journal.Internal;
