/** What the journal keeps for requests that come with no session: their tokens, and their idempotency keys. */
@Internal
package org.rueda.venue.request;

import org.rueda.journal.Internal;
