/** A running exchange with no protocol. {@link org.rueda.venue.Venue} has the duty cycle. */
@Internal
package org.rueda.venue;

import org.rueda.journal.Internal;
