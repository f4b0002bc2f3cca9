/** Open lots that move from one agent to another. */
@Internal
package org.rueda.engine.clearing.transfer;

import org.rueda.journal.Internal;
