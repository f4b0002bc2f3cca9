/** Margin with its working, for a list of positions or for any account and day of a journal. */
@Internal
package org.rueda.replay.margin;

import org.rueda.journal.Internal;
