/** How routes reach the venue with a command, and the journal with a report. */
@Internal
package org.rueda.web.backend;

import org.rueda.journal.Internal;
