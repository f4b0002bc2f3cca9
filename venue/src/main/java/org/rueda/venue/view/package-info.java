/** What the gateways answer queries from: a state that follows the journal's durable records. */
@Internal
package org.rueda.venue.view;

import org.rueda.journal.Internal;
