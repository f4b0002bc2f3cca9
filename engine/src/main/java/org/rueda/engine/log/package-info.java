/** How a command reaches the rule that decides it, and how an event is written and then applied. */
@Internal
package org.rueda.engine.log;

import org.rueda.journal.Internal;
