/** What the operator may force on positions, an agent's close-outs, and an agent's own default. */
@Internal
package org.rueda.engine.clearing.intervention;

import org.rueda.journal.Internal;
