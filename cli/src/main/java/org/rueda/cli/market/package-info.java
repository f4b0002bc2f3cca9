/** Writes market folders. */
@Internal
package org.rueda.cli.market;

import org.rueda.journal.Internal;
