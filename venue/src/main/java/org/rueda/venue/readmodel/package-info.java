/** What every query is answered from: a second engine that follows the journal, off the deciding thread. */
@Internal
package org.rueda.venue.readmodel;

import org.rueda.journal.Internal;
