/** What the gateways answer queries from: a state that follows the journal's durable records. */
@Internal
package org.rueda.gateway.view;

import org.rueda.journal.Internal;
