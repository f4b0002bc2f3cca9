/** A small FIX client, for the traffic that Rueda makes itself: its warm-up and the demo's traders. */
@Internal
package org.rueda.fix.client;

import org.rueda.journal.Internal;
