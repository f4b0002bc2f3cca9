/** Keeping an exchange's checkpoints, as a broker or a regulator does. */
@Internal
package org.rueda.cli.witness;

import org.rueda.journal.Internal;
