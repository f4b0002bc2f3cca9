/** What the operator may force on positions, and what an agent may do about its own accounts. */
@Internal
package org.rueda.engine.clearing.intervention;

import org.rueda.journal.Internal;
