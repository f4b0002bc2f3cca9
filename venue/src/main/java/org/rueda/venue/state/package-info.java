/** What the venue's thread keeps of the durable records: names and orders, but no book, position or rule. */
@Internal
package org.rueda.venue.state;

import org.rueda.journal.Internal;
